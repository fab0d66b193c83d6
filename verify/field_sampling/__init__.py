"""Turn a case into the arrays that pictures are drawn from."""

from verify.field_sampling.bodies import lay_out, sample, sample_ball_pass

__all__ = ["lay_out", "sample", "sample_ball_pass"]
