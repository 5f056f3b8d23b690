//! The functions that make vectors and modules.

use super::call::Call;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::script::algebra::{Algebra, ITEM};
use crate::script::modules::is_module;
use crate::script::value::Value;

pub(super) fn call(algebra: &mut Algebra, name: &str, call: &Call) -> Option<Outcome<Value>> {
    let is_known = matches!(
        (name, algebra.language),
        ("gen" | "module" | "freemodule", Singular) | ("image", Macaulay2)
    );
    (is_known && algebra.follows_modules).then(|| build(algebra, name, call))
}

fn build(algebra: &mut Algebra, name: &str, call: &Call) -> Outcome<Value> {
    algebra.has_module = true;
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
