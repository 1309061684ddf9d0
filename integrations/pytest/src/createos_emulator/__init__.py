"""A world in the CreateOS emulator for each test. Ask pytest for the fixture `createos_emulator`."""

from ._control import EmulatorError
from ._types import Fault, Step
from ._world import World

__all__ = ["EmulatorError", "Fault", "Step", "World"]
