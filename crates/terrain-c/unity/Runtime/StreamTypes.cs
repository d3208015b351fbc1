// The plain values of streaming. The first three are laid out as in terrain.h.

using System;
using System.Runtime.InteropServices;

namespace TerrainKit
{
    /// <summary>A place in a streamed world, in metres. Unity's z is <c>-Z</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct WorldPoint
    {
        /// <summary>East.</summary>
        public double X;
        /// <summary>Up.</summary>
        public double Y;
        /// <summary>South.</summary>
        public double Z;

        /// <summary>The point with those coordinates.</summary>
        public WorldPoint(double x, double y, double z)
        {
            X = x;
            Y = y;
            Z = z;
        }
    }

    /// <summary>Names a chunk. All four fields count.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ChunkKey : IEquatable<ChunkKey>
    {
        /// <summary>The chunk's column, counted in its own sides.</summary>
        public long X;
        /// <summary>The chunk's row.</summary>
        public long Z;
        /// <summary>0 is the finest, and each level has twice the side of the one before.</summary>
        public uint Level;
        /// <summary>Which of its edges blend into coarser land.</summary>
        public uint Seams;

        /// <inheritdoc/>
        public bool Equals(ChunkKey other) =>
            X == other.X && Z == other.Z && Level == other.Level && Seams == other.Seams;

        /// <inheritdoc/>
        public override bool Equals(object other) => other is ChunkKey && Equals((ChunkKey)other);

        /// <inheritdoc/>
        public override int GetHashCode() => unchecked((int)(((X * 8191 + Z) * 31 + Level) * 31 + Seams));

        /// <inheritdoc/>
        public override string ToString() => $"chunk {X}, {Z} of level {Level}, seams {Seams}";
    }

    /// <summary>A point of the ground that is on show.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Hit
    {
        /// <summary>Where it is in the world.</summary>
        public WorldPoint Position;
        /// <summary>The direction that its triangle faces.</summary>
        public WorldPoint Normal;
        /// <summary>The metres along the ray, if there was one.</summary>
        public double Distance;
        /// <summary>The chunk that it lies on.</summary>
        public ChunkKey Key;
    }

    /// <summary>What changes in one frame. Apply all of it in that frame, and no crack is ever seen.</summary>
    public struct StreamUpdate
    {
        internal StreamUpdate(ChunkKey[] show, ChunkKey[] remove, WorldPoint shift)
        {
            Show = show;
            Remove = remove;
            Shift = shift;
        }

        /// <summary>Finished chunks to make visible now.</summary>
        public ChunkKey[] Show { get; }

        /// <summary>Chunks to free now, whether shown, hidden or still being built.</summary>
        public ChunkKey[] Remove { get; }

        /// <summary>How far the origin moved, mostly not at all. Subtract it from every position.</summary>
        public WorldPoint Shift { get; }
    }
}
