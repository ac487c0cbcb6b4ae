namespace Timetabling.Hosting.Workers;

/// <summary>Keeps what was made from the problems used last, within a bound on their number and their size.</summary>
internal sealed class ProblemCache<T>
    where T : class
{
    private const int MostKept = 32;

    // Of the problems as messages. Their tables take some twenty times as much.
    private const long MostBytes = 16 << 20;

    // The least recently used come first.
    private readonly OrderedDictionary<string, (T Value, int Bytes)> kept = [];

    public T? Find(string digest)
    {
        lock (kept)
        {
            return kept.Remove(digest, out var entry) ? (kept[digest] = entry).Value : null;
        }
    }

    /// <summary>If another has kept one meanwhile, gives that, so that both share it. The latest is kept whatever its size.</summary>
    public T Keep(string digest, T value, int bytes)
    {
        lock (kept)
        {
            value = Find(digest) ?? value;
            kept[digest] = (value, bytes);
            while (kept.Count > MostKept || (kept.Count > 1 && kept.Values.Sum(own => (long)own.Bytes) > MostBytes))
            {
                kept.RemoveAt(0);
            }

            return value;
        }
    }
}
