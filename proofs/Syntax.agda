-- Untyped lambda terms and combinator terms, with de Bruijn indices from 0.
module Syntax where

open import Prelude

infixl 7 _·_
infixr 6 ƛ_

data Lambda : Set where
  var : Nat → Lambda
  ƛ_ : Lambda → Lambda
  _·_ : Lambda → Lambda → Lambda

-- Which sides of an application are given a variable. C, B and S pass it to these.
data Side : Set where
  function argument both : Side

data Constant : Set where
  identity discard : Constant
  -- Passes this many variables at once.
  route : Side → Nat → Constant

data Comb : Set where
  var : Nat → Comb
  con : Constant → Comb
  _·_ : Comb → Comb → Comb

pattern I = con identity
pattern K = con discard
pattern Sₙ n = con (route both n)
pattern Bₙ n = con (route argument n)
pattern Cₙ n = con (route function n)
pattern S = Sₙ 1
pattern B = Bₙ 1
pattern C = Cₙ 1

-- Whether the variable with this index is free in a lambda term.
free : Nat → Lambda → Bool
free x (var y) = x == y
free x (ƛ t) = free (suc x) t
free x (t · u) = free x t ∨ free x u

-- Whether it occurs in a combinator term.
occurs : Nat → Comb → Bool
occurs x (var y) = x == y
occurs x (con _) = false
occurs x (m · n) = occurs x m ∨ occurs x n

data Eta : Set where
  with-eta without-eta : Eta

is-innermost is-I : Comb → Bool
is-innermost (var 0) = true
is-innermost _ = false
is-I I = true
is-I _ = false
