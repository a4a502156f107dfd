-- What `kiselyov` and `bulk` share, after Kiselyov's "λ to SKI, Semantically".
--
-- A term whose variables are x₁ … xₙ, outermost first, is compiled to a closed code d such that
-- d x₁ … xₙ is the term. Variables that it does not use play no part.
module Algorithm.Semantic where

open import Prelude
open import Syntax

-- Whether each variable is used, innermost first. Those beyond the end are not.
Uses : Set
Uses = List Bool

count : Uses → Nat
count [] = 0
count (true ∷ rest) = suc (count rest)
count (false ∷ rest) = count rest

just-index : Nat → Uses
just-index zero = true ∷ []
just-index (suc x) = false ∷ just-index x

outer : Uses → Uses
outer [] = []
outer (_ ∷ rest) = rest

merge : Uses → Uses → Uses
merge [] right = right
merge left@(_ ∷ _) [] = left
merge (l ∷ left) (r ∷ right) = l ∨ r ∷ merge left right

uses : Lambda → Uses
uses (var x) = just-index x
uses (ƛ t) = outer (uses t)
uses (t · u) = merge (uses t) (uses u)

repeat : Nat → Side → List Side → List Side
repeat zero _ rest = rest
repeat (suc width) side rest = side ∷ repeat width side rest

-- Where each variable of an application goes, innermost first.
sides : Uses → Uses → List Side
sides [] right = repeat (count right) argument []
sides left@(_ ∷ _) [] = repeat (count left) function []
sides (true ∷ left) (true ∷ right) = both ∷ sides left right
sides (true ∷ left) (false ∷ right) = function ∷ sides left right
sides (false ∷ left) (true ∷ right) = argument ∷ sides left right
sides (false ∷ left) (false ∷ right) = sides left right

-- How many variables each side of an application waits for.
in-function in-argument : List Side → Nat
in-function [] = 0
in-function (argument ∷ rest) = in-function rest
in-function (_ ∷ rest) = suc (in-function rest)
in-argument [] = 0
in-argument (function ∷ rest) = in-argument rest
in-argument (_ ∷ rest) = suc (in-argument rest)

same-side : Side → Side → Bool
same-side function function = true
same-side argument argument = true
same-side both both = true
same-side _ _ = false

-- `lift c n d` applies the closed c under n variables: (lift c n d) x₁ … xₙ = c (d x₁ … xₙ).
Lift : Set
Lift = Comb → Nat → Comb → Comb

-- `apply sides f a` is the code of an application, from the codes of its two sides.
Apply : Set
Apply = List Side → Comb → Comb → Comb

-- A lambda that uses its variable has the code of its body.
bind : Lift → Uses → Comb → Comb
bind _ (true ∷ _) body = body
bind lift (false ∷ rest) body = lift K (count rest) body
bind lift [] body = lift K 0 body

compile : Lift → Apply → Lambda → Comb
compile lift apply (var _) = I
compile lift apply (ƛ t) = bind lift (uses t) (compile lift apply t)
compile lift apply (t · u) =
  apply (sides (uses t) (uses u)) (compile lift apply t) (compile lift apply u)
