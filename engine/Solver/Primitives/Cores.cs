using System.Runtime.ExceptionServices;

namespace Timetabling.Solver.Primitives;

/// <summary>Runs long computations on threads of their own, leaving the thread pool free for timers and requests.</summary>
internal static class Cores
{
    /// <summary>Computes results 0 to <paramref name="count"/> - 1. Their order does not depend on the threads.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> compute)
    {
        var results = new T[count];
        var taken = -1;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            try
            {
                while (failure is null)
                {
                    var i = Interlocked.Increment(ref taken);
                    if (i >= count)
                    {
                        return;
                    }

                    results[i] = compute(i);
                }
            }
            catch (Exception e)
            {
                failure = ExceptionDispatchInfo.Capture(e);
            }
        }

        List<Thread> others = [.. Enumerable.Range(0, Math.Min(count, threads)).Skip(1).Select(_ => new Thread(Work))];
        others.ForEach(thread => thread.Start());
        Work();
        others.ForEach(thread => thread.Join());
        failure?.Throw();
        return results;
    }
}
