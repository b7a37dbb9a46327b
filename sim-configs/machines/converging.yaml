# Bucket converging: each bucket goes to one bank and its processors (Kitsuregawa et al., 1983).
#
# The hardware is GRACE's. What a bank cannot hold goes to the next one, and is counted.
architecture: converging
