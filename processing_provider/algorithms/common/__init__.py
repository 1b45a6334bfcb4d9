"""What algorithms of one kind share: their inputs, and how a declared filter or estimator becomes two algorithms.

It may import framework, and all that framework may.
"""
