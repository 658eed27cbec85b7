"""The limits of the published routing methods. They stand apart, so that reading them imports no solver."""

MOST_EXACT_VISITS = 10  # the exact method lists every set of visits, and each visit more doubles their number
