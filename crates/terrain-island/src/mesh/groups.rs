//! Many short lists of ids in one allocation.

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Groups {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Groups {
    /// Sorts `(list, item)` pairs into `count` lists, and keeps their order within each.
    pub(crate) fn new(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        // Counts lie two places up, so that filling leaves each start in its own place.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list as usize + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![0; starts[count + 1] as usize];
        pairs.for_each(|(list, item)| {
            let next = &mut starts[list as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// Where a list lies among all the items.
    pub(crate) fn span(&self, list: u32) -> std::ops::Range<usize> {
        self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize
    }

    pub(crate) fn get(&self, list: u32) -> &[u32] {
        &self.items[self.span(list)]
    }

    pub(crate) fn get_mut(&mut self, list: u32) -> &mut [u32] {
        let span = self.span(list);
        &mut self.items[span]
    }

    pub(crate) fn items(&self) -> &[u32] {
        &self.items
    }
}
