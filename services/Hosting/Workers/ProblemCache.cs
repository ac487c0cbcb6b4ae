namespace Timetabling.Hosting.Workers;

/// <summary>
/// A least-recently-used cache of what is slow to build from a problem, such as the solver's tables. It is bounded both in
/// entries and in size.
/// </summary>
internal sealed class ProblemCache<T>
    where T : class
{
    /// <summary>
    /// Bounds the entries when problems are small. More would save rebuilding when many runs take turns, and cost memory.
    /// </summary>
    private const int MostKept = 32;

    /// <summary>Of the problems as messages. Their tables take some twenty times as much.</summary>
    private const long MostBytes = 16 << 20;

    // The least recently used come first.
    private readonly OrderedDictionary<string, (T Value, int Bytes)> kept = [];

    public T? Find(string digest)
    {
        lock (kept)
        {
            if (!kept.Remove(digest, out var entry))
            {
                return null;
            }

            // Adding it again makes it the most recently used.
            kept.Add(digest, entry);
            return entry.Value;
        }
    }

    /// <summary>
    /// If another has kept one meanwhile, gives that, so that both share it. The latest is kept whatever its size.
    /// </summary>
    public T Keep(string digest, T value, int bytes)
    {
        lock (kept)
        {
            value = Find(digest) ?? value;
            kept[digest] = (value, bytes);
            while (kept.Count > MostKept || (kept.Count > 1 && kept.Values.Sum(entry => (long)entry.Bytes) > MostBytes))
            {
                kept.RemoveAt(0);
            }

            return value;
        }
    }
}
