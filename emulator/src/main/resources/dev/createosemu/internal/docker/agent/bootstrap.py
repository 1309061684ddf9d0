import json
import os
import sys
import types


# The modules come first on the input, after their length, so that no image needs preparing.
def read(size: int) -> bytes:
    data = b""
    while len(data) < size:
        data += os.read(0, size - len(data)) or sys.exit(0)
    return data


package = json.loads(read(int(read(8))))
for name, source in package["modules"]:
    module = sys.modules[name] = types.ModuleType(name)
    exec(compile(source, name + ".py", "exec"), module.__dict__)  # noqa: S102 - The emulator sent it.
module.run(package)
