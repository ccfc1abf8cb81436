// On Node, every style is always on.
