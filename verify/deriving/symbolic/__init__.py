"""The part of deriving that needs SymPy, and so runs in the worker process."""
