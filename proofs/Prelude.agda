-- The little that the proofs need beyond Agda's built-in types.
module Prelude where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.List public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.Unit public

private variable
  X Y Z : Set

infixr 9 _∘_
infixr 6 _∨_
infixr 5 _⟫_
infix 4 _≗_
infixr 3 _∧_
infixr 2 _×_
infixr 0 if_then_else_

data ⊥ : Set where

¬_ : Set → Set
¬ X = X → ⊥

_×_ : Set → Set → Set
X × Y = Σ X λ _ → Y

id : X → X
id x = x

_∘_ : (Y → Z) → (X → Y) → X → Z
(f ∘ g) x = f (g x)

_∨_ : Bool → Bool → Bool
true ∨ _ = true
false ∨ b = b

_∧_ : Bool → Bool → Bool
true ∧ b = b
false ∧ _ = false

not : Bool → Bool
not true = false
not false = true

if_then_else_ : Bool → X → X → X
if true then x else _ = x
if false then _ else y = y

Holds : Bool → Set
Holds true = ⊤
Holds false = ⊥

both-hold : ∀ a {b} → Holds (a ∧ b) → Holds a × Holds b
both-hold true holds = tt , holds

-- Proves something of a guarded rule, and of whatever is tried after it.
by-cases : (P : X → Set) (guard : Bool) {x y : X} →
  (Holds guard → P x) → P y → P (if guard then x else y)
by-cases _ true first _ = first tt
by-cases _ false _ second = second

length : List X → Nat
length [] = 0
length (_ ∷ xs) = suc (length xs)

map : (X → Y) → List X → List Y
map _ [] = []
map f (x ∷ xs) = f x ∷ map f xs

sym : {x y : X} → x ≡ y → y ≡ x
sym refl = refl

-- Transitivity: a chain of steps, read from left to right.
_⟫_ : {x y z : X} → x ≡ y → y ≡ z → x ≡ z
refl ⟫ q = q

cong : (f : X → Y) {x y : X} → x ≡ y → f x ≡ f y
cong f refl = refl

cong₂ : (f : X → Y → Z) {x x′ : X} {y y′ : Y} → x ≡ x′ → y ≡ y′ → f x y ≡ f x′ y′
cong₂ f refl refl = refl

transport : (P : X → Set) {x y : X} → x ≡ y → P x → P y
transport P refl p = p

∨-false : ∀ b → b ∨ false ≡ b
∨-false true = refl
∨-false false = refl

+-zero : ∀ m → m + 0 ≡ m
+-zero zero = refl
+-zero (suc m) = cong suc (+-zero m)

+-suc : ∀ m n → m + suc n ≡ suc m + n
+-suc zero _ = refl
+-suc (suc m) n = cong suc (+-suc m n)

-- Without extensionality, this is weaker than `f ≡ g`.
_≗_ : (f g : X → Y) → Set
f ≗ g = ∀ x → f x ≡ g x
