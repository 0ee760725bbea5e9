-- Multiplication under closed construction. The prelude's `mult` iterates `add n`, which is open;
-- here n travels beside the sum, is copied in each round, and is erased at the end.
--
-- $ lrec run spec/examples/closed-mult.l
-- 42
-- $ lrec type --closed-construction spec/examples/closed-mult.l
-- Nat

def W = \x. let <sum, n> = x in let <n1, n2> = copy n in <add n1 sum, n2>;
def times = \m n. fst (iter m <0, n> W);

times 6 7
