"""The ways in which parts are joined. Each is handed to `Group.connect`."""
