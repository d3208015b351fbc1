// No use of the wrapper, however wrong, does worse than throw.

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using System.Threading.Tasks;
using TerrainKit;
using static Program;

internal static class Safety
{
    internal static void Run()
    {
        EachErrorHasItsException();
        WrongArguments();
        UseAfterDispose();
        DisposeDuringACall();
        ForgottenHandlesAndThreads();
    }

    private static void EachErrorHasItsException()
    {
        var error = Throws<SettingException>(() => World.Generate(Noise + "octaves = 33"), "line 5: octaves is 33");
        Check(error.Setting == "octaves");
        Throws<TerrainException>(() => World.FromBytes(new byte[0]), "empty");
        Throws<IOException>(() => World.Load("absent.json"), "absent.json");

        object status = Declarations.Native.GetMethod("terrain_test_panic", Declarations.Hidden).Invoke(null, null);
        Type interop = typeof(World).Assembly.GetType("TerrainKit.Interop");
        MethodInfo ensure = interop.GetMethod("Ensure", Declarations.Hidden);
        Exception panic = Throws<TargetInvocationException>(() => ensure.Invoke(null, new[] { status })).InnerException;
        Check(panic is InvalidOperationException && panic.Message.Contains("a bug"));
    }

    private static void WrongArguments()
    {
        Throws<ArgumentNullException>(() => World.Generate(null), "recipe");
        Throws<ArgumentNullException>(() => World.FromBytes(null));
        Throws<ArgumentNullException>(() => World.FromHeights(null));
        Throws<ArgumentNullException>(() => new Streamer(null));
        Throws<ArgumentException>(() => World.Generate(Noise + "\0octaves = 2"), "zero");
        Throws<EncoderFallbackException>(() => Recipe.With(Noise, "seed", "\ud800"));
        Throws<SettingException>(() => World.FromHeights(new float[0, 3]), "size");
        using (var field = new Field(Noise))
        using (Arrays arrays = field.Window(0, 0, 3, 2))
        {
            Throws<ArgumentOutOfRangeException>(() => field.Window(0, 0, -1, 2));
            Throws<ArgumentException>(() => field.Window(new double[3], new[] { 1, 1 }));
            Throws<SettingException>(() => field.Points(new double[2, 4]), "dimensions");
            Throws<KeyNotFoundException>(() => arrays.Get<float>("Height"), "only height");
            Throws<ArgumentException>(() => arrays.Get<int>("height"), "Single");
            Throws<ArgumentException>(() => arrays.CopyTo("height", new float[5]), "must have 24");
            Throws<ArgumentException>(() => arrays.CopyTo("height", new float[0]));
        }
    }

    private static void UseAfterDispose()
    {
        World world = World.Generate(Noise);
        Arrays arrays = world.Arrays();
        var field = new Field(Noise);
        var builder = new Builder(Noise);
        var streamer = new Streamer(builder);
        var all = new IDisposable[] { world, arrays, field, builder, streamer };
        foreach (IDisposable each in all.Concat(all)) each.Dispose();
        Throws<ObjectDisposedException>(() => world.Check());
        Throws<ObjectDisposedException>(() => arrays.Get<float>("height"));
        Throws<ObjectDisposedException>(() => field.Window(0, 0, 1, 1));
        Throws<ObjectDisposedException>(() => new Streamer(builder));
        Throws<ObjectDisposedException>(() => streamer.Update());
    }

    private static void DisposeDuringACall()
    {
        World hills = World.LoadHeights("hills.tif");
        using (World calm = hills.Erode("kind = 'heights'"))
        using (World rushed = hills.Erode("kind = 'heights'", progress: _ => Task.Run(() => hills.Dispose()).Wait()))
        {
            Check(rushed.Digest == calm.Digest);
        }
        Throws<ObjectDisposedException>(() => hills.Check());
    }

    private static void ForgottenHandlesAndThreads()
    {
        string digest = World.Generate(Noise).Digest;
        Parallel.For(0, 40, index =>
        {
            Throws<SettingException>(() => Recipe.With(Noise, $"thread{index}x", "1"), $"thread{index}x");
            Check(World.Generate(Noise).Digest == digest);
            GC.Collect();
        });
        GC.WaitForPendingFinalizers();
    }
}
