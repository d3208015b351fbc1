// A SafeHandle frees its handle once, even if Dispose is forgotten, and never while a call uses it.

using System;
using System.Runtime.InteropServices;

namespace TerrainKit
{
    internal abstract class Handle : SafeHandle
    {
        protected Handle() : base(IntPtr.Zero, true) { }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected abstract void Free();

        protected override bool ReleaseHandle()
        {
            Free();
            return true;
        }
    }

    internal sealed class BytesHandle : Handle
    {
        [Preserve] public BytesHandle() { }
        protected override void Free() => Native.terrain_bytes_free(handle);
    }

    internal sealed class ArraysHandle : Handle
    {
        [Preserve] public ArraysHandle() { }
        protected override void Free() => Native.terrain_arrays_free(handle);
    }

    internal sealed class WorldHandle : Handle
    {
        [Preserve] public WorldHandle() { }
        protected override void Free() => Native.terrain_world_free(handle);
    }

    internal sealed class FieldHandle : Handle
    {
        [Preserve] public FieldHandle() { }
        protected override void Free() => Native.terrain_field_free(handle);
    }

    internal sealed class BuilderHandle : Handle
    {
        [Preserve] public BuilderHandle() { }
        protected override void Free() => Native.terrain_builder_free(handle);
    }

    internal sealed class StreamerHandle : Handle
    {
        [Preserve] public StreamerHandle() { }
        protected override void Free() => Native.terrain_streamer_free(handle);
    }

    internal sealed class UpdateHandle : Handle
    {
        [Preserve] public UpdateHandle() { }
        protected override void Free() => Native.terrain_update_free(handle);
    }

    // Only the marshaller calls those constructors, so Unity might strip them. It knows this by its name.
    [AttributeUsage(AttributeTargets.Constructor)]
    internal sealed class PreserveAttribute : Attribute { }
}
