//! Gives our arithmetic the default floating-point mode, whatever the host has set.
//!
//! A game may flush tiny numbers to zero, as linking with `-ffast-math` does, round another way, or
//! trap on NaN. The first two would change a map, and the last would end the process.

/// Does `work`, which must not unwind, in the default mode, and then restores the caller's.
pub(crate) fn with_default<T>(work: impl FnOnce() -> T) -> T {
    /// The compiler knows nothing of modes, so a call keeps its arithmetic between the switches.
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        std::hint::black_box(work)()
    }

    let callers = register::swap(register::DEFAULT);
    let outcome = apart(work);
    register::swap(callers);
    outcome
}

#[cfg(target_arch = "x86_64")]
mod register {
    /// MXCSR with every exception masked, rounding to nearest and no flushing.
    pub(super) const DEFAULT: u32 = 0x1f80;

    pub(super) fn swap(new: u32) -> u32 {
        let mut old = 0;
        // SAFETY: both addresses are of locals, and `new` is the default or was read from there.
        unsafe {
            std::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut old, in(reg) &raw const new);
        }
        old
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    /// FPCR with no trap, rounding to nearest and no flushing.
    pub(super) const DEFAULT: u64 = 0;

    pub(super) fn swap(new: u64) -> u64 {
        let old;
        // SAFETY: any program may use this register, and `new` is the default or was read from it.
        unsafe { std::arch::asm!("mrs {}, fpcr", "msr fpcr, {}", out(reg) old, in(reg) new) };
        old
    }
}

/// On other processors the host's mode stays.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub(super) const DEFAULT: u32 = 0;

    pub(super) fn swap(new: u32) -> u32 {
        new
    }
}
