# Only a start takes these, and a replay has no use for the second.
guest_image: local/guest:1
varying: [TOKEN]
