"""What the codes share. No file here is a code.

`design_code` lists the topics. Each topic's `rules` says what a code must give, and the files beside it
hold what more than one code uses to give it. `equations` is how a rule both computes and prints.
"""
