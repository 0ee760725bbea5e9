-- A linear term of System L that comes back to itself every 8 steps. It has no type.
--
-- $ lrec crosscheck --untyped --fuel 800 spec/examples/delta-delta.l
-- rewriter  out of fuel after 800 steps (Beta 500, Iter0 100, IterS 200)
-- ...
-- agree
-- $ lrec type spec/examples/delta-delta.l
-- error: type mismatch...
-- ...
-- [exit 2]

def Δ = \x. iter 2 (\x y. x y) (\y. y x);

Δ Δ
