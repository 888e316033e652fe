"""The arms' sizes. The post's frame has its origin in the middle of the socket and Z up the post.

The head's frame is level, with its origin on top of the head, on the pad's pivot.
"""

import math

import mechwright as mw

PLAY = 0.15  # a side

SOCKET_CENTRE = (70.0, 262.0, 5.0)  # in the mount frame, on the right
RAKE = 12.0  # degrees forward
SOCKET_LENGTH = 90.0
SOCKET_WALL = 6.0
FOOT_THICKNESS = 12.0
FOOT_MARGIN = 19.0  # round the screws
NECK_WIDTH = 22.0
THROAT_OFFSET = 12.0  # outward from the middle of the neck, to where it sweeps up to the socket
THROAT_RADIUS = 30.0
CLAMP_THREAD = "M8"
CLAMP_STUD = 16.0
CLAMP_BOSS = 22.0
CLAMP_BOSS_HEIGHT = 6.0
CLAMP_Z = 15.0

POST_WIDTH = 40.0
POST_TOP = 225.0  # where the post's axis meets the top of the head, with the arm lowest
POST_BEHIND_PIVOT = 42.0
STOP_THREAD = "M5"
STOP_LENGTH = 10.0
STOP_MARGIN = 8.0  # of post below that screw
HEAD_X = (-44.0, 72.0)
HEAD_WIDTH = 40.0
HEAD_DEPTH = 26.0
SPIGOT = 13.0
PIVOT_THREAD = "M8"
PIVOT_SCREW_LENGTH = 20.0

DETENT_RADIUS = 28.0  # from the pivot
BALL = 8.0
BALL_SINK = 1.5  # of its centre, below the top of the head
BALL_HOLE_DEPTH = 21.0
DETENT_SPRING = mw.CoilSpring(wire=1.0, mean_diameter=6.0, free_length=19.5, active_coils=7)
BALL_NEST = math.sqrt(BALL**2 - DETENT_SPRING.inner_diameter**2) / 2  # from its centre to the spring that it lies in

PAD_X = (-125.0, 115.0)
PAD_FRONT_WIDTH = 92.0
PAD_REAR_WIDTH = 70.0
PAD_THICKNESS = 20.0
PAD_EDGE = 11.0
