"""A workpiece in the jaws: its outline, how they close on it, and the forces."""
