# The functions of jq 1.7 that jackson-jq lacks, or in which it differs or is needlessly slow.
# Names that start with an underscore are helpers, here or in the Java classes of this package.

# Loops and generators
def first(f): limit(1; f);
def isempty(f): [first(f)] == [];
def any(source; test): isempty(source | select(test)) | not;
def all(source; test): isempty(source | select(test | not));
def recurse(f; test): recurse(f | select(test));
def repeat(f): . as $start | range(infinite) | $start | f;
def while(test; next): select(test) | recurse(next; test);
def until(test; next):
  def _judged: {done: test, value: .};
  _judged | recurse(select(.done | not) | .value | next | _judged) | select(.done) | .value;
def error(message): message | error;

# Structure
def values: select(. != null);
def scalars: select(type | . != "array" and . != "object");
def iterables: select(type | . == "array" or . == "object");
def paths: paths(true);
def setpath($keys; $value): getpath($keys) = $value;
def walk(f): (iterables |= if type == "array" then map(walk(f)) else .[] |= walk(f) end) | f;
def _flatten($levels):
  def _leaves($left): .[] | if type == "array" and $left != 0 then _leaves($left - 1) else . end;
  [_leaves($levels)];
def from_entries:
  _object([.[] | [
    first((.key, .Key, .name, .Name | select(.)), null),
    (if has("value") then .value else .Value end)]]);
def add:
  [.[] | values]
  | if . == [] then null
    elif all(type == "string") then _join("")
    elif all(type == "array") then [.[][]]
    elif all(type == "object") then _object([.[] | to_entries[] | [.key, .value]])
    else reduce .[] as $next (null; . + $next)
    end;
def IN(candidates): . as $wanted | any(candidates; . == $wanted);
def IN(source; candidates): any(source; IN(candidates));
def INDEX(rows; key): _object([rows | [(key | tostring), .]]);
def INDEX(key): INDEX(.[]; key);
def tostream:
  def _events($at):
    if (iterables | length > 0) // false then
      keys_unsorted as $keys
      | ($keys[] as $key | .[$key] | _events($at + [$key])), [$at + $keys[-1:]]
    else [$at, .]
    end;
  _events([]);
def fromstream(events):
  foreach events as $event ({};
    if .whole then {} else . end
    | if $event | length == 2
      then setpath(["value"] + $event[0]; $event[1]) | .whole = ($event[0] == [])
      else .whole = ($event[0] | length == 1)
      end;
    select(.whole) | .value);

# Numbers
def fabs: if type == "number" then length else _fail("%s number required") end;
def abs: if type == "number" and . < 0 then 0 - . else . end;
def trunc: if . < 0 then ceil else floor end;
def round: if . < 0 then 0 - (0.5 - . | floor) else . + 0.5 | floor end;

# Text
def join($separator): [.[]] | _join($separator);
def _replace($old; $new): split($old) | _join($new);
def _row(quote; $separator; $format):
  if type != "array" then _fail("%s cannot be \($format)-formatted, only array") else . end
  | map(
      if type == "string" then quote
      else (iterables | _fail("%s is not valid in a csv row")) // .
      end)
  | _join($separator);
def _at_csv: _row("\"" + _replace("\""; "\"\"") + "\""; ","; "csv");
def _at_tsv:
  _row(
    _replace("\\"; "\\\\") | _replace("\t"; "\\t") | _replace("\n"; "\\n") | _replace("\r"; "\\r");
    "\t"; "tsv");
def _at_sh:
  [ if type == "array" then .[] else . end
    | if type == "string" then "'" + _replace("'"; "'\\''") + "'"
      else (iterables | _fail("%s can not be escaped for shell")) // tojson
      end
  ] | _join(" ");

# Times
def todateiso8601: strftime("%FT%TZ");
def fromdateiso8601: strptime("%Y-%m-%dT%H:%M:%SZ") | mktime;
def todate: todateiso8601;
def fromdate: fromdateiso8601;

# The process
def env: $ENV;
def input: first(inputs, error("No more inputs"));
def debug: (["DEBUG:", .] | tojson + "\n" | stderr | empty), .;
def debug(message): (message | debug | empty), .;
def halt: _exit(0);
def halt_error($code): if type == "string" then . else tojson + "\n" end | stderr | _exit($code);
def halt_error: halt_error(5);

.
