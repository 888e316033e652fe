"""Where the seat, the back and the arms meet the levers. Plain numbers.

Both frames have their origin at B on the chair's middle plane, with X backward and Z up. The seat's frame is the
carrier's, with X along the seat. The mount frame rides on the main levers, and is level when the chair is upright.
"""

import mechwright as mw

# The carrier's cheeks, in the seat's frame. Each has a tapped hole at B and another at C.
CHEEK = (138.0, 154.0)  # |y|
LUG_RADIUS = 19.0
PIVOT_THREAD = "M12"

# The main levers' tails, in the mount frame. The holes are tapped, as (x, z).
MOUNT_FACE = 180.0  # |y|
MOUNT_THREAD = "M10"
MOUNT_REACH = 18.0  # of the screws into the lever
ARM_HOLES: tuple[mw.Point, mw.Point] = ((48.0, -10.0), (92.0, -10.0))
BACK_HOLES: tuple[mw.Point, mw.Point] = ((150.0, -10.0), (210.0, -10.0))
