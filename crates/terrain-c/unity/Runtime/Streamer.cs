// The half of streaming that the game's own thread does: planning which chunks to show.

using System;
using System.Runtime.InteropServices;
using static TerrainKit.Interop;

namespace TerrainKit
{
    /// <summary>Says which chunks to build, show and remove. Calls from several threads take turns.</summary>
    public sealed class Streamer : IDisposable
    {
        private readonly StreamerHandle handle;

        /// <summary>A streamer with the builder's options, which shows nothing yet.</summary>
        public Streamer(Builder builder) =>
            Ensure(Native.terrain_streamer_new(Required(builder, nameof(builder)).Handle, out handle));

        /// <summary>Whether the last update found all that its viewers want on show.</summary>
        public bool IsSettled
        {
            get
            {
                Ensure(Native.terrain_streamer_is_settled(handle, out uint isSettled));
                return isSettled != 0;
            }
        }

        /// <summary>The number of chunks that are planned and not yet shown.</summary>
        public int Pending
        {
            get
            {
                Ensure(Native.terrain_streamer_pending(handle, out UIntPtr count));
                return (int)count;
            }
        }

        /// <summary>The floating origin, near the first viewer. Draw a chunk at its corner less this.</summary>
        public WorldPoint Origin
        {
            get
            {
                Ensure(Native.terrain_streamer_origin(handle, out WorldPoint origin));
                return origin;
            }
        }

        /// <summary>Call it once a frame with the places of up to 64 viewers. With none, all is removed.</summary>
        public StreamUpdate Update(params WorldPoint[] viewers)
        {
            var length = (UIntPtr)Required(viewers, nameof(viewers)).Length;
            Ensure(Native.terrain_streamer_update(handle, viewers, length, out UpdateHandle update));
            using (update)
            {
                Ensure(Native.terrain_update_show(update, out UIntPtr shown, out IntPtr show));
                Ensure(Native.terrain_update_remove(update, out UIntPtr removed, out IntPtr remove));
                Ensure(Native.terrain_update_shift(update, out WorldPoint shift));
                return new StreamUpdate(ReadKeys(show, (int)shown), ReadKeys(remove, (int)removed), shift);
            }
        }

        /// <summary>
        /// The next chunk to build, nearest first, if there is one before the next update. Streaming waits
        /// for each job until it is finished, retried or removed.
        /// </summary>
        public bool TryNextJob(out ChunkKey key)
        {
            Ensure(Native.terrain_streamer_next_job(handle, out uint found, out key));
            return found != 0;
        }

        /// <summary>
        /// Says that a chunk with these <c>heights</c> could be shown at once. If it gives true, keep the chunk
        /// hidden until an update names it. If false, it is not wanted: throw it away.
        /// </summary>
        public bool Finish(ChunkKey key, float[] heights)
        {
            var count = (UIntPtr)Required(heights, nameof(heights)).Length;
            Ensure(Native.terrain_streamer_finish(handle, ref key, heights, count, out uint isWanted));
            return isWanted != 0;
        }

        /// <summary>Has a job that was lost given out again.</summary>
        public void Retry(ChunkKey key) => Ensure(Native.terrain_streamer_retry(handle, ref key));

        /// <summary>The ground that is drawn now at a place, or null where nothing is on show.</summary>
        public Hit? Ground(double x, double z)
        {
            Ensure(Native.terrain_streamer_ground(handle, x, z, out uint found, out Hit hit));
            return found != 0 ? hit : (Hit?)null;
        }

        /// <summary>The first drawn ground within <c>reach</c> metres along a ray, or null.</summary>
        public Hit? CastRay(WorldPoint from, WorldPoint direction, double reach = double.PositiveInfinity)
        {
            Ensure(Native.terrain_streamer_cast_ray(
                handle, ref from, ref direction, reach, out uint found, out Hit hit));
            return found != 0 ? hit : (Hit?)null;
        }

        /// <summary>Frees the streamer, once any call on another thread has returned.</summary>
        public void Dispose() => handle.Dispose();

        private static ChunkKey[] ReadKeys(IntPtr first, int count)
        {
            ChunkKey[] keys = count == 0 ? Array.Empty<ChunkKey>() : new ChunkKey[count];
            for (int index = 0; index < count; index++)
            {
                keys[index] = Marshal.PtrToStructure<ChunkKey>(first + index * Marshal.SizeOf<ChunkKey>());
            }
            return keys;
        }
    }
}
