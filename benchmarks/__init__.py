"""`make bench`: ll1 beside its peers, in one run. Only the ratios carry over to another machine."""
