-- Reduction of untyped terms over S, K, I, B and C, and substitution in them.
module Untyped.Reduction where

open import Prelude
open import Syntax

infix 3 _⟶_ _⟶*_
infixr 5 _▸_
infix 8 _[_/x]

private variable
  f g v m m′ n n′ : Comb

data _⟶_ : Comb → Comb → Set where
  I-rule : I · v ⟶ v
  K-rule : K · f · v ⟶ f
  S-rule : S · f · g · v ⟶ f · v · (g · v)
  B-rule : B · f · g · v ⟶ f · (g · v)
  C-rule : C · f · g · v ⟶ f · v · g
  in-function : m ⟶ m′ → m · n ⟶ m′ · n
  in-argument : n ⟶ n′ → m · n ⟶ m · n′

-- Any number of steps.
data _⟶*_ : Comb → Comb → Set where
  done : m ⟶* m
  _▸_ : m ⟶ m′ → m′ ⟶* n → m ⟶* n

on-both-sides : m ⟶* m′ → n ⟶* n′ → m · n ⟶* m′ · n′
on-both-sides (step ▸ steps) others = in-function step ▸ on-both-sides steps others
on-both-sides done (step ▸ steps) = in-argument step ▸ on-both-sides done steps
on-both-sides done done = done

-- M[N/x], where x has index 0. The other variables move out of its scope.
_[_/x] : Comb → Comb → Comb
var zero [ n /x] = n
var (suc y) [ n /x] = var y
con k [ n /x] = con k
(f · v) [ n /x] = f [ n /x] · v [ n /x]
