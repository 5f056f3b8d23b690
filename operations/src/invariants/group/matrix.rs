//! A sparse integer matrix that records its elementary steps.

use dashu_int::IBig;
use grobcert_certificates::sparse::Elementary;
use grobcert_engine::Error;

use crate::invariants::integer::{self, encode};
use crate::invariants::meter::Meter;

/// Places, ascending, with entries that are not zero.
pub(super) type Line = Vec<(usize, IBig)>;

/// Its lines are the rows of the matrix that the steps speak of, or else the columns, in any sequence.
pub(super) struct Matrix {
    pub(super) lines: Vec<Line>,
    /// The numbers by which steps know the lines and the places.
    line_names: Vec<usize>,
    place_names: Vec<usize>,
    lines_are_rows: bool,
    pub(super) steps: Vec<Elementary>,
}

impl Matrix {
    pub(super) fn new(rows: Vec<Line>, meter: &mut Meter) -> Result<Self, Error> {
        meter.hold(rows.iter().map(bytes).sum())?;
        let columns = rows.iter().flatten().map(|entry| entry.0 + 1).max();
        Ok(Self {
            line_names: (0..rows.len()).collect(),
            place_names: (0..columns.unwrap_or(0)).collect(),
            lines: rows,
            lines_are_rows: true,
            steps: Vec::new(),
        })
    }

    pub(super) fn places(&self) -> usize {
        self.place_names.len()
    }

    pub(super) fn entry(&self, line: usize, place: usize) -> Option<&IBig> {
        let line = &self.lines[line];
        let at = line.binary_search_by_key(&place, |entry| entry.0).ok()?;
        Some(&line[at].1)
    }

    /// Line u becomes u + c·v.
    pub(super) fn add(
        &mut self,
        u: usize,
        v: usize,
        c: IBig,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let line = self.take(u, meter);
        self.put(u, plus(line, &c, &self.lines[v]), meter)?;
        self.record_sum(
            self.lines_are_rows,
            self.line_names[u],
            self.line_names[v],
            c,
            meter,
        )
    }

    /// The lines become a·u + b·v and c·u + d·v.
    pub(super) fn mix(
        &mut self,
        u: usize,
        v: usize,
        factors: [IBig; 4],
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let (first, second) = (self.take(u, meter), self.take(v, meter));
        let combined = |a, b| plus(plus(Line::new(), a, &first), b, &second);
        self.put(u, combined(&factors[0], &factors[1]), meter)?;
        self.put(v, combined(&factors[2], &factors[3]), meter)?;
        meter.hold(size_of::<Elementary>() + factors.iter().map(integer::bytes).sum::<usize>())?;
        let (u, v, factors) = (
            self.line_names[u],
            self.line_names[v],
            Box::new(factors.map(encode)),
        );
        self.steps.push(match self.lines_are_rows {
            true => Elementary::MixRows(u, v, factors),
            false => Elementary::MixColumns(u, v, factors),
        });
        Ok(())
    }

    /// Clears a line with an entry that divides it and is alone at its place, and takes that entry out.
    pub(super) fn isolate(
        &mut self,
        line: usize,
        place: usize,
        meter: &mut Meter,
    ) -> Result<IBig, Error> {
        let pivot = self
            .entry(line, place)
            .expect("a pivot is not zero")
            .clone();
        for (other, c) in self
            .take(line, meter)
            .into_iter()
            .filter(|entry| entry.0 != place)
        {
            let (u, v) = (self.place_names[other], self.place_names[place]);
            self.record_sum(!self.lines_are_rows, u, v, -c / &pivot, meter)?;
        }
        Ok(pivot)
    }

    /// Drops the empty lines, sorts the others by their first places, and makes them the places.
    pub(super) fn transpose(&mut self) {
        let lines = std::mem::take(&mut self.lines).into_iter();
        let named = lines.zip(std::mem::take(&mut self.line_names));
        let mut named: Vec<_> = named.filter(|(line, _)| !line.is_empty()).collect();
        named.sort_by_key(|(line, _)| line[0].0);
        self.lines = vec![Line::new(); self.places()];
        self.line_names = std::mem::take(&mut self.place_names);
        for (at, (line, name)) in named.into_iter().enumerate() {
            self.place_names.push(name);
            for (place, c) in line {
                self.lines[place].push((at, c));
            }
        }
        self.lines_are_rows = !self.lines_are_rows;
    }

    fn take(&mut self, line: usize, meter: &mut Meter) -> Line {
        meter.release(bytes(&self.lines[line]));
        std::mem::take(&mut self.lines[line])
    }

    fn put(&mut self, at: usize, line: Line, meter: &mut Meter) -> Result<(), Error> {
        self.lines[at] = line;
        meter.hold(bytes(&self.lines[at]))
    }

    fn record_sum(
        &mut self,
        of_rows: bool,
        u: usize,
        v: usize,
        c: IBig,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        meter.hold(size_of::<Elementary>() + integer::bytes(&c))?;
        self.steps.push(match of_rows {
            true => Elementary::AddRow(u, v, encode(c)),
            false => Elementary::AddColumn(u, v, encode(c)),
        });
        Ok(())
    }
}

fn bytes(line: &Line) -> usize {
    line.iter().map(|entry| 8 + integer::bytes(&entry.1)).sum()
}

/// u + c·v.
fn plus(u: Line, c: &IBig, v: &Line) -> Line {
    integer::add_multiple(u, c, v.iter().map(|(place, b)| (*place, b)))
}
