"""The member as a solid in PyVista: its mesh, the scene round it, and the ways to show that."""
