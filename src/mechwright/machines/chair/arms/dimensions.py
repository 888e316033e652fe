"""The arms' sizes. The post's frame has its origin in the middle of the socket and Z up the post.

The head's frame is level, with its origin on top of the head, on the pad's pivot.
"""

import mechwright as mw

PLAY = 0.15

SOCKET_CENTRE = (70.0, 262.0, 5.0)  # in the mount frame, on the right
RAKE = 12.0  # degrees forward
SOCKET_LENGTH, SOCKET_WALL = 90.0, 6.0
FOOT_THICKNESS, FOOT_MARGIN, NECK_WIDTH = 12.0, 19.0, 22.0
CLAMP_THREAD, CLAMP_STUD, CLAMP_BOSS, CLAMP_BOSS_HEIGHT, CLAMP_Z = "M8", 16.0, 22.0, 6.0, 15.0

POST_WIDTH, POST_TOP = 40.0, 225.0
"""`POST_TOP` is where the post's axis meets the top of the head, with the arm lowest."""
STOP_THREAD, STOP_LENGTH, STOP_MARGIN = "M5", 10.0, 8.0

HEAD_X, HEAD_WIDTH, HEAD_DEPTH, POST_BEHIND_PIVOT = (-44.0, 72.0), 40.0, 26.0, 42.0
SPIGOT, PIVOT_THREAD, PIVOT_SCREW_LENGTH = 13.0, "M8", 20.0
DETENT_RADIUS, BALL, BALL_SINK, BALL_HOLE_DEPTH = 28.0, 8.0, 1.5, 21.0
"""The ball's centre lies `BALL_SINK` below the top of the head."""
DETENT_SPRING = mw.CoilSpring(wire=1.0, mean_diameter=6.0, free_length=19.5, active_coils=5)

PAD_X, PAD_FRONT_WIDTH, PAD_REAR_WIDTH, PAD_THICKNESS, PAD_EDGE = (-125.0, 115.0), 92.0, 70.0, 20.0, 11.0
