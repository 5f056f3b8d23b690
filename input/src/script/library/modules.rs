//! The functions that make vectors and modules.

use super::call::Call;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::script::algebra::{Algebra, ITEM};
use crate::script::choice::Rival;
use crate::script::state::State;
use crate::script::value::{Value, is_module};

pub(super) fn call(state: &mut State, name: &str, call: &Call) -> Option<Outcome<Value>> {
    let result = match (name, state.language) {
        _ if !state.algebra.follows_modules => return None,
        ("gen" | "module" | "freemodule", Singular) | ("image", Macaulay2) => {
            build(&mut state.algebra, name, call)
        }
        ("coker" | "cokernel", Macaulay2) => {
            let remedy = "write `image` for the submodule of its relations";
            let fault = call.place.that("is a quotient of a free module", remedy);
            state.choice.rival(Rival::OfLists, &fault);
            Err(fault)
        }
        _ => return None,
    };
    state.algebra.has_module = true;
    Some(result)
}

fn build(algebra: &mut Algebra, name: &str, call: &Call) -> Outcome<Value> {
    let (values, place) = (call.values()?, call.place);
    let module = match (name, &values[..]) {
        ("gen", &[Value::Word(index @ 1..)]) => return algebra.unit_vector(index as usize, place),
        ("freemodule", &[Value::Word(rank @ 1..)]) => {
            algebra
                .budget
                .store((rank as usize).saturating_mul(8 * ITEM), place.at)?;
            let units = (1..=rank as usize).map(|index| algebra.unit_vector(index, place));
            let units = units.collect::<Outcome<_>>()?;
            algebra.module(units, false, place)?
        }
        ("module", [_, ..]) => algebra.module(values, false, place)?,
        ("image", [Value::Matrix(matrix)]) => algebra.image(matrix, place)?,
        ("image", [generators @ Value::Basis(module)]) if is_module(generators) => {
            algebra.module(vec![Value::Ideal(module.clone())], false, place)?
        }
        _ => return Err(place.not_run()),
    };
    Ok(Value::Ideal(module.into()))
}
