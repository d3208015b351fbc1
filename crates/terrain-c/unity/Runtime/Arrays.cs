// Bulk data, which stays in the library until it is copied out.

using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using static TerrainKit.Interop;

namespace TerrainKit
{
    /// <summary>Arrays by name. A map's are <c>[y, x]</c> or <c>[z, y, x]</c>, from the lowest y.</summary>
    public sealed class Arrays : IDisposable
    {
        // By the header's codes, which start at 1 with booleans.
        private static readonly Type[] Types =
        {
            null, typeof(byte), typeof(byte), typeof(sbyte), typeof(ushort), typeof(short), typeof(uint),
            typeof(int), typeof(ulong), typeof(long), typeof(float), typeof(double),
        };

        private readonly ArraysHandle handle;
        private readonly List<string> names = new List<string>();
        private readonly List<Layout> layouts = new List<Layout>();

        internal Arrays(ArraysHandle handle)
        {
            this.handle = handle;
            Ensure(Native.terrain_arrays_count(handle, out UIntPtr count));
            for (uint index = 0; index < (uint)count; index++)
            {
                Ensure(Native.terrain_arrays_at(handle, (UIntPtr)index, out ArrayView view));
                var shape = new int[view.Rank];
                for (int axis = 0; axis < shape.Length; axis++)
                {
                    shape[axis] = Marshal.ReadIntPtr(view.Shape, axis * IntPtr.Size).ToInt32();
                }
                names.Add(ReadText(view.Name));
                int values = checked((int)view.Count.ToUInt64());
                layouts.Add(new Layout { Dtype = view.Dtype, Count = values, Shape = shape });
            }
        }

        /// <summary>The name of each array. A later release may add some.</summary>
        public IReadOnlyList<string> Names => names.AsReadOnly();

        /// <summary>Whether there is an array of that name.</summary>
        public bool Contains(string name) => names.Contains(name);

        /// <summary>The length of each of an array's axes, the slowest first.</summary>
        public int[] Shape(string name) => (int[])Find(name).Shape.Clone();

        /// <summary>The type of an array's values. Booleans are bytes of 0 or 1.</summary>
        public Type TypeOf(string name) => Types[Find(name).Dtype];

        /// <summary>A copy of an array's values, row after row.</summary>
        public T[] Get<T>(string name) where T : struct
        {
            var values = new T[Find(name).Count];
            Copy(name, typeof(T), values);
            return values;
        }

        /// <summary>A copy of an array of two axes.</summary>
        public T[,] GetGrid<T>(string name) where T : struct
        {
            int[] shape = Find(name).Shape;
            if (shape.Length != 2) throw new ArgumentException($"{name} has {shape.Length} axes, not 2.");
            var values = new T[shape[0], shape[1]];
            Copy(name, typeof(T), values);
            return values;
        }

        /// <summary>Copies an array's values to the start of a buffer, and gives their number.</summary>
        public int CopyTo<T>(string name, T[] buffer) where T : struct =>
            Copy(name, typeof(T), Required(buffer, nameof(buffer)));

        /// <summary>A copy of a mesh such as <c>ground</c>, or null if it is not there or is empty.</summary>
        public MapMesh GetMesh(string name) =>
            Contains(name + ".indices") && Find(name + ".indices").Count > 0 ? new MapMesh(this, name) : null;

        /// <summary>Frees the arrays. Copies stay.</summary>
        public void Dispose() => handle.Dispose();

        private int Copy(string name, Type type, Array buffer)
        {
            Layout layout = Find(name);
            if (type != Types[layout.Dtype])
            {
                throw new ArgumentException($"{name} holds {Types[layout.Dtype].Name}, not {type.Name}.");
            }
            var size = (UIntPtr)(ulong)(buffer.LongLength * Marshal.SizeOf(type));
            using (var pin = new Pin(buffer))
            {
                Ensure(Native.terrain_arrays_copy(handle, Text(name, nameof(name)), layout.Dtype, pin.Address, size));
            }
            return layout.Count;
        }

        private Layout Find(string name)
        {
            int index = names.IndexOf(Required(name, nameof(name)));
            if (index < 0) throw new KeyNotFoundException($"There is no {name}, only {string.Join(", ", names)}.");
            return layouts[index];
        }

        private struct Layout
        {
            public uint Dtype;
            public int Count;
            public int[] Shape;
        }
    }
}
