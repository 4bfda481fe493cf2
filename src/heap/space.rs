//! The memory under the heap: blocks of 16-byte cells, with a mark bit for each cell.
//!
//! The mark bits are also the free list. A run of unmarked cells is a hole, and allocation bumps a
//! pointer through one hole after another, so nothing is ever swept.
//!
//! A second bit for each cell says that a pair starts there which is followed by its place in the
//! source. Only pairs from the reader pay for a place, and all pairs look alike to the machine.

use std::alloc::{Layout, handle_alloc_error};
use std::cell::Cell;

use super::region::Region;
use super::value::POISON;

pub(super) const CELL: usize = 16;
const BLOCK: usize = 256 << 10;
const CELLS: usize = BLOCK / CELL;
const FIRST_CELL: usize = size_of::<Header>() / CELL;
/// The largest object.
pub(super) const MAX_CELLS: usize = CELLS - FIRST_CELL;
/// Blocks are mapped in regions, with one block to spare for aligning them.
const REGION_BLOCKS: usize = 15;
/// The most of a hole that is handed out before the allowance is looked at again.
const RUN_CELLS: usize = 2048;

type Bits = [u64; CELLS / 64];

thread_local! {
    /// The region of a small heap that has ended. The judge makes thousands of those, and to map a
    /// region for each would be a large part of its time.
    static SPARE: Cell<Option<Region>> = const { Cell::new(None) };
}

/// What a block starts with.
#[repr(C)]
struct Header {
    marks: Bits,
    located: Bits,
}

/// The address of a block, which is aligned to its size so that a cell can find it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Block(usize);

impl Block {
    #[inline(always)]
    fn of(address: usize) -> (Self, usize) {
        (Self(address & !(BLOCK - 1)), address % BLOCK / CELL)
    }

    #[inline(always)]
    fn header<'a>(self) -> &'a mut Header {
        // SAFETY: a `Block` is made only from a mapped region or from a live object in one, and
        // no caller holds this borrow while it takes another.
        unsafe { &mut *std::ptr::with_exposed_provenance_mut(self.0) }
    }

    fn forget_dead_places(self) {
        let Header { marks, located } = self.header();
        // Writing to a block that was never used would cost a page.
        located
            .iter_mut()
            .zip(marks)
            .filter(|(located, _)| **located != 0)
            .for_each(|(located, marks)| *located &= *marks);
    }

    fn clear(self) {
        let Header { marks, located } = self.header();
        // Writing to a block that was never used would cost a page.
        for bits in [marks, located].into_iter().filter(|bits| **bits != [0; _]) {
            bits.fill(0);
        }
    }

    /// The first cell from `cell` on whose mark, after xor with `flip`, is set; at most `limit`.
    #[inline]
    fn find(self, mut cell: usize, flip: u64, limit: usize) -> usize {
        while cell < limit {
            let bits = (self.header().marks[cell / 64] ^ flip) >> (cell % 64);
            if bits != 0 {
                return limit.min(cell + bits.trailing_zeros() as usize);
            }
            cell = (cell / 64 + 1) * 64;
        }
        limit
    }
}

#[inline(always)]
pub(super) fn is_marked(address: usize) -> bool {
    let (block, cell) = Block::of(address);
    block.header().marks[cell / 64] & 1 << (cell % 64) != 0
}

#[inline(always)]
pub(super) fn is_located(address: usize) -> bool {
    let (block, cell) = Block::of(address);
    block.header().located[cell / 64] & 1 << (cell % 64) != 0
}

/// Sets a cell's mark, and says whether it was clear.
#[inline(always)]
pub(super) fn mark_cell(address: usize) -> bool {
    let (block, cell) = Block::of(address);
    let (word, bit) = (&mut block.header().marks[cell / 64], 1 << (cell % 64));
    let clear = *word & bit == 0;
    *word |= bit;
    clear
}

/// In a build with debug assertions, fails if the object at `address` has been poisoned.
#[inline(always)]
pub(super) fn assert_live(address: usize) {
    if cfg!(all(debug_assertions, target_endian = "little")) {
        // SAFETY: the address is that of a cell in a mapped block, which has been written to.
        let first = unsafe { *std::ptr::with_exposed_provenance::<u8>(address) };
        assert!(first != POISON, "an object was used after it was freed");
    }
}

fn blocks(region: &Region) -> impl DoubleEndedIterator<Item = Block> + use<> {
    let first = region.start().expose_provenance().next_multiple_of(BLOCK);
    (0..REGION_BLOCKS).map(move |index| Block(first + index * BLOCK))
}

#[derive(Default)]
pub(super) struct Space {
    /// The part of the current hole that is still free.
    cursor: usize,
    end: usize,
    /// Bytes handed out since the last collection.
    spent: usize,
    regions: Vec<Region>,
    /// Blocks worth searching, the next one last.
    waiting: Vec<Block>,
    /// Blocks that were searched since the last collection and had room.
    passed: Vec<Block>,
    search: Option<HoleSearch>,
    /// Blocks that got a located pair since the last collection.
    newly_located: Vec<Block>,
    pub stress: Option<Stress>,
}

/// The stress mode hands out one object at a time, and overwrites each cell when it dies. It uses
/// a dead cell again only after all the others, so that a stale pointer finds the poison.
#[derive(Default)]
pub(super) struct Stress {
    /// The cells that have been handed out and have not died, oldest first.
    cells: Vec<usize>,
    /// How many of them have survived a collection.
    old: usize,
}

impl Stress {
    fn poison_dead_cells(&mut self) {
        for cell in self.cells.extract_if(self.old.., |&mut cell| !is_marked(cell)) {
            // SAFETY: the cell is in a mapped block, and no live object has it.
            unsafe { std::ptr::with_exposed_provenance_mut::<u8>(cell).write_bytes(POISON, CELL) }
        }
        self.old = self.cells.len();
    }
}

struct HoleSearch {
    block: Block,
    next_cell: usize,
    free_cells: usize,
}

impl Space {
    pub fn spent(&self) -> usize {
        self.spent
    }

    #[inline(always)]
    pub fn fits(&self, cells: usize) -> bool {
        self.cursor + cells * CELL <= self.end
    }

    /// Takes `cells` from the current hole, which they must fit.
    #[inline(always)]
    pub fn bump(&mut self, cells: usize) -> usize {
        let address = self.cursor;
        self.cursor += cells * CELL;
        address
    }

    pub fn set_located(&mut self, address: usize) {
        let (block, cell) = Block::of(address);
        block.header().located[cell / 64] |= 1 << (cell % 64);
        if self.newly_located.last() != Some(&block) {
            self.newly_located.push(block);
        }
    }

    /// Moves on to the next hole that `cells` fit, mapping more memory if there is none.
    #[inline(never)]
    pub fn refill(&mut self, cells: usize) {
        assert!(cells <= MAX_CELLS, "an object must fit in a block");
        loop {
            let mut search = self.search.take().unwrap_or_else(|| self.next_block());
            while search.next_cell < CELLS {
                let start = search.block.find(search.next_cell, !0, CELLS);
                search.next_cell =
                    search.block.find(start, 0, CELLS.min(start + cells.max(RUN_CELLS)));
                let mut length = search.next_cell - start;
                search.free_cells += length;
                if length < cells {
                    continue;
                }
                let address = search.block.0 + start * CELL;
                if let Some(stress) = &mut self.stress {
                    stress.cells.extend((0..cells).map(|cell| address + cell * CELL));
                    length = cells;
                    search.next_cell = start + cells;
                }
                self.search = Some(search);
                self.spent += length * CELL;
                (self.cursor, self.end) = (address, address + length * CELL);
                return;
            }
            // A block that is nearly full stays so until a full collection.
            if search.free_cells > CELLS / 16 {
                self.passed.push(search.block);
            }
        }
    }

    fn next_block(&mut self) -> HoleSearch {
        loop {
            if let Some(block) = self.waiting.pop() {
                return HoleSearch { block, next_cell: FIRST_CELL, free_cells: 0 };
            }
            // The allowance has made sure of this memory.
            let region = (SPARE.try_with(Cell::take).ok().flatten())
                .or_else(|| Region::new((REGION_BLOCKS + 1) * BLOCK))
                .unwrap_or_else(|| handle_alloc_error(Layout::new::<[u8; BLOCK]>()));
            self.waiting.extend(blocks(&region).rev());
            self.regions.push(region);
        }
    }

    /// Starts again at the first hole, so that the memory in the cache is used again.
    pub fn rewind(&mut self) {
        self.newly_located.drain(..).for_each(Block::forget_dead_places);
        (self.cursor, self.end, self.spent) = (0, 0, 0);
        if let Some(stress) = &mut self.stress {
            stress.poison_dead_cells();
            if self.waiting.is_empty() {
                self.open_all();
            }
        } else {
            self.waiting.extend(self.search.take().map(|search| search.block));
            self.waiting.extend(self.passed.drain(..).rev());
        }
    }

    fn open_all(&mut self) {
        (self.search, self.passed) = (None, Vec::new());
        self.waiting = self.regions.iter().flat_map(blocks).rev().collect();
    }

    pub fn clear_marks(&mut self) {
        self.stress.iter_mut().for_each(|stress| stress.old = 0);
        for block in self.regions.iter().flat_map(blocks) {
            // Writing to a block that was never used would cost a page.
            if !is_empty(block) {
                block.header().marks.fill(0);
            }
        }
    }

    /// After a full collection: reopens every block, and unmaps empty regions beyond `keep` bytes.
    pub fn reopen(&mut self, keep: usize) {
        self.newly_located.clear();
        self.regions.iter().flat_map(blocks).for_each(Block::forget_dead_places);
        self.rewind();
        if self.stress.is_some() {
            return;
        }
        let kept = keep.div_ceil(REGION_BLOCKS * BLOCK);
        let mut surplus = self.regions.len().saturating_sub(kept);
        self.regions.retain(|region| {
            let unmap = surplus > 0 && blocks(region).all(is_empty);
            surplus -= usize::from(unmap);
            !unmap
        });
        self.open_all();
    }
}

impl Drop for Space {
    fn drop(&mut self) {
        if let Ok([region]) = <[Region; 1]>::try_from(std::mem::take(&mut self.regions)) {
            blocks(&region).for_each(Block::clear);
            // A thread that is ending keeps nothing.
            let _ = SPARE.try_with(|spare| spare.set(Some(region)));
        }
    }
}

fn is_empty(block: Block) -> bool {
    block.header().marks.iter().all(|&word| word == 0)
}

#[cfg(test)]
mod tests {
    use super::{Space, is_located, is_marked, mark_cell};

    #[test]
    fn the_next_heap_gets_the_region_of_the_last_without_its_bits() {
        let first_cell = |space: &mut Space| {
            space.refill(1);
            space.bump(1)
        };
        let mut space = Space::default();
        let address = first_cell(&mut space);
        mark_cell(address);
        space.set_located(address);
        drop(space);

        let mut space = Space::default();
        assert_eq!(first_cell(&mut space), address);
        assert!(!is_marked(address) && !is_located(address));
    }
}
