"""Line elements in natural form.

Each element works in the axes of its chord, with ξ running from 0 to 1. Its three natural forces
q are those on its far face: the force along and across the chord, and the moment about the
chord's middle. Its deformations d are the far end's motion relative to the near end, referred to
the same point. An element supplies F in d = Fq + d0. That is the inverse of its stiffness, and
still exists when the element cannot stretch or shear.

Arrays have components first and elements last, with the three Gauss points just before those.
"""
