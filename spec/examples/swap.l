-- The paper's first program. Taking a pair apart means using both of its components.
--
-- $ lrec run spec/examples/swap.l
-- <2, 1>

def swap = \x. let <y, z> = x in <z, y>;

swap <1, 2>
