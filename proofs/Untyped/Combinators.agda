-- Theorem: the definitions of the combinators are closed, and obey their equations up to beta.
module Untyped.Combinators where

open import Prelude
open import Syntax
open import Untyped.Conversion

private
  variable
    θ θ′ θ″ : Nat → Nat
    ρ : Substitution

  rename-rename : θ ∘ θ′ ≗ θ″ → ∀ t → rename θ (rename θ′ t) ≡ rename θ″ t
  rename-rename agree (var x) = cong var (agree x)
  rename-rename agree (ƛ t) = cong ƛ_ (rename-rename (λ where
    zero → refl
    (suc x) → cong suc (agree x)) t)
  rename-rename agree (t · u) = cong₂ _·_ (rename-rename agree t) (rename-rename agree u)

  rename-substitutes : var ∘ θ ≗ ρ → ∀ t → rename θ t ≡ substitute ρ t
  rename-substitutes agree (var x) = agree x
  rename-substitutes agree (ƛ t) = cong ƛ_ (rename-substitutes (λ where
    zero → refl
    (suc x) → cong ↑ (agree x)) t)
  rename-substitutes agree (t · u) =
    cong₂ _·_ (rename-substitutes agree t) (rename-substitutes agree u)

  commute : ∀ {ρ′} → ρ′ ∘ θ ≗ rename θ′ ∘ ρ →
    ∀ t → substitute ρ′ (rename θ t) ≡ rename θ′ (substitute ρ t)
  commute agree (var x) = agree x
  commute {ρ = ρ} agree (ƛ t) = cong ƛ_ (commute (λ where
    zero → refl
    (suc x) → cong ↑ (agree x)
      ⟫ rename-rename (λ _ → refl) (ρ x) ⟫ sym (rename-rename (λ _ → refl) (ρ x))) t)
  commute agree (t · u) = cong₂ _·_ (commute agree t) (commute agree u)

  cancel : ρ ∘ θ ≗ var → ∀ t → substitute ρ (rename θ t) ≡ t
  cancel agree (var x) = agree x
  cancel agree (ƛ t) = cong ƛ_ (cancel (λ where
    zero → refl
    (suc x) → cong ↑ (agree x)) t)
  cancel agree (t · u) = cong₂ _·_ (cancel agree t) (cancel agree u)

  shift-commutes : ∀ ρ t → substitute (shifted ρ) (↑ t) ≡ ↑ (substitute ρ t)
  shift-commutes _ = commute λ _ → refl

  shift-cancels : ∀ u t → substitute (u ◂ var) (↑ t) ≡ t
  shift-cancels _ = cancel λ _ → refl

  substitute-spread : ∀ ρ side n f g →
    substitute ρ (spread side n f g) ≡ spread side n (substitute ρ f) (substitute ρ g)
  substitute-spread _ _ zero _ _ = refl
  substitute-spread ρ function (suc n) f g
    rewrite sym (shift-commutes ρ f) | sym (shift-commutes ρ g) =
    cong ƛ_ (substitute-spread _ _ n _ _)
  substitute-spread ρ argument (suc n) f g
    rewrite sym (shift-commutes ρ f) | sym (shift-commutes ρ g) =
    cong ƛ_ (substitute-spread _ _ n _ _)
  substitute-spread ρ both (suc n) f g
    rewrite sym (shift-commutes ρ f) | sym (shift-commutes ρ g) =
    cong ƛ_ (substitute-spread _ _ n _ _)

  definition-closed : ∀ ρ k → substitute ρ (definition k) ≡ definition k
  definition-closed _ identity = refl
  definition-closed _ discard = refl
  definition-closed _ (route side n) = cong (ƛ_ ∘ ƛ_) (substitute-spread _ side n _ _)

substitute-identity : ρ ≗ var → ∀ t → substitute ρ t ≡ t
substitute-identity agree (var x) = agree x
substitute-identity agree (ƛ t) = cong ƛ_ (substitute-identity (λ where
  zero → refl
  (suc x) → cong ↑ (agree x)) t)
substitute-identity agree (t · u) =
  cong₂ _·_ (substitute-identity agree t) (substitute-identity agree u)

shift-expand : ∀ ρ m → ↑ (expand ρ m) ≡ expand (↑ ∘ ρ) m
shift-expand _ (var _) = refl
shift-expand _ (con k) = rename-substitutes (λ _ → refl) _ ⟫ definition-closed _ k
shift-expand ρ (m · n) = cong₂ _·_ (shift-expand ρ m) (shift-expand ρ n)

-- (λx. t) x = t
reopen : ↑ (ƛ t) · var 0 ≈[ eta ] t
reopen {t} = β ⨾ exactly (cancel (λ { zero → refl ; (suc _) → refl }) t)

-- Sₙ f g = λx₁ … xₙ. f x₁ … xₙ (g x₁ … xₙ), and likewise for Bₙ and Cₙ.
route-spreads : ∀ side n f g → definition (route side n) · f · g ≈[ eta ] spread side n f g
route-spreads side n f g = (β ⨾ ƛ≈ (exactly (substitute-spread _ side n _ _))) ·≈ same
  ⨾ β ⨾ exactly (substitute-spread _ side n _ _
    ⟫ cong (λ f → spread side n f g) (shift-cancels g f))

spread-takes : ∀ side n f g v → spread side (suc n) f g · v
  ≈[ eta ] spread side n (give-function side f v) (give-argument side g v)
spread-takes side n f g v = β ⨾ exactly (substitute-spread _ side n _ _ ⟫ taken side)
  where
  taken : ∀ side →
    spread side n (substitute (v ◂ var) (give-function side (↑ f) (var 0)))
      (substitute (v ◂ var) (give-argument side (↑ g) (var 0)))
    ≡ spread side n (give-function side f v) (give-argument side g v)
  taken function rewrite shift-cancels v f | shift-cancels v g = refl
  taken argument rewrite shift-cancels v f | shift-cancels v g = refl
  taken both rewrite shift-cancels v f | shift-cancels v g = refl

C-equation : ∀ f g v → definition (route function 1) · f · g · v ≈[ eta ] f · v · g
C-equation f g v = route-spreads function 1 f g ·≈ same ⨾ spread-takes function 0 f g v
