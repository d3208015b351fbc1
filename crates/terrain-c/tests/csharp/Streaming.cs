// A game's loop over the streamer, with its chunks built by tasks.

using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using TerrainKit;
using static Program;

internal static class Streaming
{
    internal static void Run()
    {
        var chunks = new Dictionary<ChunkKey, Arrays>();
        var shown = new HashSet<ChunkKey>();
        using (var builder = new Builder(Noise, "{\"view_distance\": 200, \"cell\": 4, \"cells\": 16}"))
        using (var streamer = new Streamer(builder))
        {
            builder.SetCacheLimit(1 << 26);
            WorldPoint start = builder.Start();
            Check(Math.Abs(builder.Height(start.X, start.Z) - start.Y) < 10 && builder.Metadata.Contains("palm"));
            Check(Builder.ModelMesh("palm").Indices.Length > 0);
            var viewer = new WorldPoint(5004, builder.Height(5004, -3008) + 2, -3008);
            Check(streamer.Ground(viewer.X, viewer.Z) == null);

            double shifted = 0;
            for (int round = 0; round == 0 || !streamer.IsSettled; round++)
            {
                StreamUpdate update = streamer.Update(viewer);
                Check(round < 100 && (round > 0 || streamer.Pending > 0));
                shifted += update.Shift.X;
                foreach (ChunkKey key in update.Remove.Where(chunks.ContainsKey))
                {
                    chunks[key].Dispose();
                    chunks.Remove(key);
                }
                shown.ExceptWith(update.Remove);
                shown.UnionWith(update.Show);

                var jobs = new Dictionary<ChunkKey, Task<Arrays>>();
                while (streamer.TryNextJob(out ChunkKey next))
                {
                    ChunkKey key = next;
                    jobs.Add(key, Task.Run(() => builder.Build(key)));
                }
                foreach (ChunkKey key in jobs.Keys)
                {
                    // One job is lost, and must come again for the world to settle.
                    if (round == 0 && key.Equals(jobs.Keys.First()))
                    {
                        jobs[key].Result.Dispose();
                        streamer.Retry(key);
                        continue;
                    }
                    Check(streamer.Finish(key, jobs[key].Result.Get<float>("heights")));
                    chunks.Add(key, jobs[key].Result);
                }
            }
            Check(shown.IsSubsetOf(chunks.Keys) && shifted != 0 && shifted == streamer.Origin.X);

            Hit under = streamer.Ground(viewer.X, viewer.Z).Value;
            var down = new WorldPoint(0, -1, 0);
            Check(under.Key.Level == 0 && under.Normal.Y > 0 && shown.Contains(under.Key));
            Check(Math.Abs(streamer.CastRay(viewer, down).Value.Distance - 2) < 0.01);
            Check(streamer.CastRay(viewer, down, 1) == null);

            double[] corner = chunks[under.Key].Get<double>("corner");
            int row = (int)(viewer.Z - corner[2]) / 4, column = (int)(viewer.X - corner[0]) / 4;
            MapMesh ground = chunks[under.Key].GetMesh("ground");
            Check(Math.Abs(ground.Positions[3 * (row * 17 + column) + 1] - under.Position.Y) < 0.01);
            Check(ground.Uvs.Length == 2 * 17 * 17 && chunks[under.Key].GetMesh("roads") == null);
            Check(shown.IsSubsetOf(streamer.Update().Remove));
        }
    }
}
