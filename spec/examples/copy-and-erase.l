-- The combinators c and w, with c t -> <t, t> and w t -> I, need no rules of their own: System L
-- defines them at each type. With them come the two combinators that linearity forbids.
--
-- $ lrec run spec/examples/copy-and-erase.l
-- <5, 7>

def c = \x. iter 2 <make[Nat -o Nat], make[Nat -o Nat]>
                 (\y. let <z, rest> = y in erase[Nat -o Nat] z <rest, x>);
def w = \x. iter (x 0) I I;

def constant = \x f. w f x;
def twice = \f x. let <g, h> = c f in g (h x);

<constant 5 (add 1), twice (add 3) 1>
