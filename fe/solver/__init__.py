"""Assembly and solution, in a form that keeps its digits.

Assembling the stiffness K = BᵀF⁻¹B loses digits as the fourth power of the element count. So the
natural forces q stay unknowns beside the displacements u:

    B·u - F·q = d0        Bᵀ·q = p

Unbranched chains of elements are first condensed by adding their flexibilities, which leaves that
system only at the joints. Supports are further rows of the same form.
"""
