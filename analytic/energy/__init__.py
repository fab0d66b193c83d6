"""The energy method, as far as arcs in closed form and members in series have it in common.

A member is cut into pieces at its supports, hinges and loads (`layout`). Each piece says how it
carries displacements and forces from its start to its end; `equations` joins the pieces and finds
the reactions, and `solution` reads the fields.
"""
