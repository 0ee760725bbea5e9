-- Ackermann's function, which is not primitive recursive. The inner iterator's function is a
-- variable: closed reduction waits until it is known, while closed construction refuses it.
--
-- $ lrec run spec/examples/ackermann.l
-- <9, 61>
-- $ lrec compile --closed-construction spec/examples/ackermann.l
-- error: cannot close the iterated function: its free variable `g` has type `Nat -o Nat`
-- ...
-- [exit 2]

def ackermann = \m. iter m (\n. S n) (\g n. iter (S n) 1 g);

<ackermann 2 3, ackermann 3 3>
