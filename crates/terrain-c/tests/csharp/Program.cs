// Runs every test, in a folder that `.ci/c` has filled with the command's own results.
// The arguments are the header, and then the name of each recipe there.

using System;
using System.Linq;
using System.Runtime.CompilerServices;

internal static class Program
{
    internal const string Noise = "kind = 'noise'\nseed = 7\nsize = [24, 16]\nfrequency = 0.1\n";

    private static void Main(string[] arguments)
    {
        Check(arguments.Length > 1);
        Declarations.Run(arguments[0]);
        foreach (string name in arguments.Skip(1)) Maps.SameAsTheCommand(name);
        Maps.Run();
        Safety.Run();
        Streaming.Run();
        Sample.Run();
        Console.WriteLine("C#: passed");
    }

    internal static void Check(
        bool holds, string what = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        if (!holds) throw new Exception($"{file}:{line}: failed {what}");
    }

    internal static T Throws<T>(Action action, string words = "") where T : Exception
    {
        try
        {
            action();
        }
        catch (T exception) when (exception.GetType() == typeof(T) && exception.Message.Contains(words))
        {
            return exception;
        }
        throw new Exception($"no {typeof(T).Name} was thrown");
    }
}
