#!/bin/sh
# Turns Debian 13 with Node into the default guest image. It runs as root inside that system.
# In /tmp/setup lie guest-packages.txt, and authorities.pem, which only these downloads trust.
set -eu
cd /tmp/setup
export DEBIAN_FRONTEND=noninteractive

# The package lists stay, so that a guest can install without an update.
apt-get update --error-on=any
xargs apt-get install --yes --no-install-recommends <guest-packages.txt
apt-get clean
ln -sf /usr/bin/fdfind /usr/local/bin/fd

cat /etc/ssl/certs/ca-certificates.crt authorities.pem >bundle.pem
export PIP_CERT="$PWD/bundle.pem" NODE_EXTRA_CA_CERTS="$PWD/bundle.pem"

# As on devbox:1, pip may install outside a virtual environment. Debian's pip could not upgrade itself.
dpkg-divert --local --rename --divert /usr/share/python3/EXTERNALLY-MANAGED /usr/lib/python3.13/EXTERNALLY-MANAGED
python3 "$(echo /usr/share/python-wheels/pip-*.whl)/pip" install --no-cache-dir --only-binary=:all: \
  --root-user-action=ignore pip setuptools uv==0.14.0

bun=@oven/bun-linux-$(uname -m | sed s/x86_64/x64/)
npm install --global --ignore-scripts --no-update-notifier --cache="$PWD/npm" "$bun@1.5.0"
ln -sf "/usr/local/lib/node_modules/$bun/bin/bun" /usr/local/bin/bun
ln -sf bun /usr/local/bin/bunx

# On devbox:1 these lie in root's home, so no other user can run them.
(cd /usr/local/bin && chmod 700 node npm npx bun pip*)

sed -i -E -e 's/^#?(PermitRootLogin) .*/\1 prohibit-password/' -e 's/^#?(PasswordAuthentication|UsePAM) .*/\1 no/' \
  /etc/ssh/sshd_config
# A session inherits nothing from sshd, and so would not trust the emulator's authority.
echo 'SetEnv NODE_EXTRA_CA_CERTS=/run/createos/ca.pem SSL_CERT_FILE=/etc/ssl/certs/ca-certificates.crt' \
  'REQUESTS_CA_BUNDLE=/etc/ssl/certs/ca-certificates.crt' >/etc/ssh/sshd_config.d/authorities.conf

# Ubuntu's login shells keep the PATH that they were given, and Debian's would replace it.
sed -i '/^if .*id -u/,/^export PATH$/d' /etc/profile
cat >/etc/profile.d/devbox.sh <<'END'
export LANG=C.UTF-8 LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive
export PATH="/usr/local/bin:/root/.asdf/shims:/root/.opencode/bin:/root/.local/bin:$PATH"
END

id ubuntu 2>/dev/null || useradd --uid 1000 --create-home --shell /bin/bash ubuntu
mkdir -p /var/lib/docker /var/lib/containerd /var/lib/rancher

bun --version
uv --version
rm -rf /tmp/setup
