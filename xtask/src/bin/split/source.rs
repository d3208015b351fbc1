//! The whole module, as far as it must be understood to be cut.

use std::ops::Range;

use anyhow::{Context, bail, ensure};
use wasm_encoder::reencode::{Reencode, RoundtripReencoder};
use wasm_encoder::{ConstExpr, GlobalSection, GlobalType, RawSection, SectionId, ValType};
use wasmparser::{
    Element, Export, FuncType, FunctionBody, Global, MemoryType, Operator, Parser, Payload, Table,
    TypeRef,
};

/// A module as wasm-bindgen leaves it, which imports only functions.
#[derive(Default)]
pub(crate) struct Source<'a> {
    /// All that is not a custom section, in order.
    pub(crate) sections: Vec<RawSection<'a>>,
    pub(crate) types: Vec<FuncType>,
    /// How many functions are imported. They have the first indices.
    pub(crate) imports: u32,
    /// The type of each function, imported or not.
    pub(crate) signatures: Vec<u32>,
    pub(crate) tables: Vec<Table<'a>>,
    pub(crate) memories: Vec<MemoryType>,
    pub(crate) globals: Vec<Global<'a>>,
    pub(crate) exports: Vec<Export<'a>>,
    pub(crate) elements: Vec<Element<'a>>,
    pub(crate) bodies: Vec<Body<'a>>,
}

/// The code of one function.
pub(crate) struct Body<'a> {
    pub(crate) bytes: &'a [u8],
    /// Where its instructions start, after the list of its locals.
    pub(crate) start: usize,
    /// Where in `bytes` each call names its function, and that function.
    pub(crate) calls: Vec<(Range<usize>, u32)>,
}

impl<'a> Source<'a> {
    pub(crate) fn read(bytes: &'a [u8]) -> anyhow::Result<Self> {
        let mut source = Self::default();
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            if let Some((id, range)) = payload.as_section()
                && id != SectionId::Custom as u8
            {
                source.sections.push(RawSection { id, data: &bytes[range] });
            }
            source.add(payload)?;
        }
        ensure!(!source.bodies.is_empty(), "the module has no code");
        Ok(source)
    }

    fn add(&mut self, payload: Payload<'a>) -> anyhow::Result<()> {
        match payload {
            Payload::TypeSection(all) => self.types = list(all.into_iter_err_on_gc_types())?,
            Payload::ImportSection(all) => {
                for import in all.into_imports() {
                    let TypeRef::Func(signature) = import?.ty else {
                        bail!("the module imports something that is no function");
                    };
                    self.signatures.push(signature);
                    self.imports += 1;
                }
            }
            Payload::FunctionSection(all) => self.signatures.extend(list(all)?),
            Payload::TableSection(all) => self.tables = list(all)?,
            Payload::MemorySection(all) => self.memories = list(all)?,
            Payload::GlobalSection(all) => self.globals = list(all)?,
            Payload::ExportSection(all) => self.exports = list(all)?,
            Payload::ElementSection(all) => self.elements = list(all)?,
            Payload::CodeSectionEntry(body) => self.bodies.push(Body::read(&body)?),
            Payload::StartSection { .. } | Payload::TagSection(_) => {
                bail!("a module with a start function or with exceptions cannot be cut")
            }
            _ => {}
        }
        Ok(())
    }

    /// The index of a function's body, unless it is imported.
    pub(crate) fn body_of(&self, function: u32) -> Option<usize> {
        function.checked_sub(self.imports).map(|body| body as usize)
    }

    /// A section as it stands, if there is one.
    pub(crate) fn section(&self, id: SectionId) -> Option<&RawSection<'a>> {
        self.sections.iter().find(|section| section.id == id as u8)
    }

    /// The module's globals, to add more to.
    pub(crate) fn global_section(&self) -> anyhow::Result<GlobalSection> {
        let mut section = GlobalSection::new();
        for global in &self.globals {
            RoundtripReencoder.parse_global(&mut section, global.clone())?;
        }
        Ok(section)
    }

    /// The index of a type that the module has.
    pub(crate) fn signature(&self, wanted: &FuncType) -> anyhow::Result<u32> {
        let index = self.types.iter().position(|it| it == wanted);
        Ok(index.with_context(|| format!("the module has no function like {wanted}"))? as u32)
    }
}

impl<'a> Body<'a> {
    fn read(body: &FunctionBody<'a>) -> anyhow::Result<Self> {
        let (mut reader, offset) = (body.get_operators_reader()?, body.range().start);
        let (start, mut calls) = (reader.original_position() - offset, Vec::new());
        while !reader.eof() {
            match reader.read_with_offset()? {
                // Either has an opcode of one byte.
                (
                    Operator::Call { function_index } | Operator::ReturnCall { function_index },
                    at,
                ) => {
                    let end = reader.original_position();
                    calls.push((at + 1 - offset..end - offset, function_index));
                }
                (Operator::RefFunc { .. }, _) => bail!("code that has `ref.func` cannot be cut"),
                _ => {}
            }
        }
        Ok(Self { bytes: body.as_bytes(), start, calls })
    }
}

/// Adds a global that is 0 until the code sets it to 1.
pub(crate) fn add_flag(globals: &mut GlobalSection) {
    let flag = GlobalType { val_type: ValType::I32, mutable: true, shared: false };
    globals.global(flag, &ConstExpr::i32_const(0));
}

fn list<T>(all: impl IntoIterator<Item = wasmparser::Result<T>>) -> wasmparser::Result<Vec<T>> {
    all.into_iter().collect()
}
