//! Zeroed memory from the system.

pub(super) use system::Region;

/// A mapping costs only the pages that are used, and goes back to the system when it is dropped.
#[cfg(not(target_family = "wasm"))]
mod system {
    use memmap2::{MmapMut, MmapRaw};

    pub struct Region(MmapRaw);

    impl Region {
        pub fn new(bytes: usize) -> Option<Self> {
            MmapMut::map_anon(bytes).ok().map(|map| Self(map.into()))
        }

        pub fn start(&self) -> *mut u8 {
            self.0.as_mut_ptr()
        }
    }
}

#[cfg(target_family = "wasm")]
mod system {
    pub struct Region(*mut [u8]);

    impl Region {
        pub fn new(bytes: usize) -> Option<Self> {
            Some(Self(Box::into_raw(vec![0; bytes].into())))
        }

        pub fn start(&self) -> *mut u8 {
            self.0.cast()
        }
    }

    impl Drop for Region {
        fn drop(&mut self) {
            // SAFETY: the pointer came from a box, and the heap holds no live object in it.
            drop(unsafe { Box::from_raw(self.0) });
        }
    }
}
