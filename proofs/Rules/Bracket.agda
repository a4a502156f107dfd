-- The six rules of bracket abstraction, with no order among them.
--
-- Theorem: every abstraction of Algorithm.Bracket is derived by these rules, and by the eta rule
-- only if it asks for it. So what holds of each rule holds of all the algorithms.
module Rules.Bracket where

open import Algorithm.Bracket
open import Prelude
open import Syntax

private variable
  eta : Eta
  f g m n : Comb

-- `Abstraction eta m c`: the rules allow [x]m = c.
data Abstraction : Eta → Comb → Comb → Set where
  by-I : Abstraction eta (var 0) I
  by-K : occurs 0 m ≡ false → Abstraction eta m (K · lower m)
  by-S : Abstraction eta m f → Abstraction eta n g → Abstraction eta (m · n) (S · f · g)
  by-B : occurs 0 m ≡ false → Abstraction eta n g → Abstraction eta (m · n) (B · lower m · g)
  by-C : Abstraction eta m f → occurs 0 n ≡ false → Abstraction eta (m · n) (C · f · lower n)
  by-eta : occurs 0 m ≡ false → Abstraction with-eta (m · var 0) (lower m)

Follows : Eta → (Comb → Comb) → Set
Follows eta [x] = ∀ m → Abstraction eta m ([x] m)

plain-follows : Follows without-eta plain
plain-follows (var zero) = by-I
plain-follows (var (suc _)) = by-K refl
plain-follows (con _) = by-K refl
plain-follows (m · n) = by-S (plain-follows m) (plain-follows n)

by-value-follows : Follows without-eta by-value
by-value-follows (var y) = plain-follows (var y)
by-value-follows (con k) = plain-follows (con k)
by-value-follows body@(m · n) with occurs 0 body in in-body | 0 < room body
... | false | true = by-K in-body
... | false | false = by-S (by-value-follows m) (by-value-follows n)
... | true | _ = by-S (by-value-follows m) (by-value-follows n)

private
  to-function-follows : ∀ basis → Abstraction eta m f → occurs 0 n ≡ false →
    Abstraction eta (m · n) (to-function basis f (lower n))
  to-function-follows SKI f unused = by-S f (by-K unused)
  to-function-follows SKIBC = by-C

  to-argument-follows : ∀ basis → occurs 0 m ≡ false → Abstraction eta n g →
    Abstraction eta (m · n) (to-argument basis (lower m) g)
  to-argument-follows SKI unused = by-S (by-K unused)
  to-argument-follows SKIBC = by-B

  try-eta-follows : ∀ eta n → occurs 0 m ≡ false → Abstraction eta (m · n) g →
    Abstraction eta (m · n) (try-eta eta (lower m) n g)
  try-eta-follows with-eta (var zero) unused _ = by-eta unused
  try-eta-follows with-eta (var (suc _)) _ otherwise = otherwise
  try-eta-follows with-eta (con _) _ otherwise = otherwise
  try-eta-follows with-eta (_ · _) _ otherwise = otherwise
  try-eta-follows without-eta _ _ otherwise = otherwise

module _ (basis : Basis) (eta : Eta) where

  pass-follows : ∀ m → occurs 0 m ≡ true → Abstraction eta m (pass basis eta m)
  pass-follows (var zero) _ = by-I
  pass-follows (m · n) _ with occurs 0 m in in-m | occurs 0 n in in-n
  ... | true | true = by-S (pass-follows m in-m) (pass-follows n in-n)
  ... | true | false = to-function-follows basis (pass-follows m in-m) in-n
  ... | false | true =
    try-eta-follows eta n in-m (to-argument-follows basis in-m (pass-follows n in-n))

  selective-follows : Follows eta (selective basis eta)
  selective-follows m with occurs 0 m in in-m
  ... | true = pass-follows m in-m
  ... | false = by-K in-m
