using System.Buffers;
using System.Text;

namespace Timetabling.Formats.Files;

/// <summary>One pass over a file's bytes, which counts its lines and what tells its encoding.</summary>
internal sealed class ByteCensus
{
    // A character takes up to four bytes, and a run of stray ones is judged by the four that follow.
    private const int LookAhead = 4;

    // Western text too may have a pair of accents side by side, once or twice.
    private const int LeastStraysInRuns = 3;

    private long lineFeeds;
    private long returns;
    private int straysInRuns;
    private bool hasMetZero;

    public ByteCensus(Stream stream, bool isUtf8Likely)
    {
        var buffer = new byte[1 << 16];
        var kept = 0;
        bool isLast;
        do
        {
            var filled = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            isLast = filled < buffer.Length;
            var block = buffer.AsSpan(0, filled);
            var end = isLast ? filled : filled - LookAhead;
            var done = isUtf8Likely ? CountCharacters(block, end) : end;
            CountLinesAndZeros(block[..done]);
            block[done..].CopyTo(buffer);
            kept = filled - done;
        } while (!isLast);
    }

    public long Lines => Math.Max(lineFeeds, returns);

    /// <summary>Characters that are sound UTF-8, and not ASCII.</summary>
    public int WideCharacters { get; private set; }

    /// <summary>Bytes that are no part of a UTF-8 character.</summary>
    public int StrayBytes { get; private set; }

    public long LineOfFirstStray { get; private set; }

    /// <summary>Text has no zero bytes, though some programs pad its end with them.</summary>
    public bool HasInnerZero { get; private set; }

    /// <summary>
    /// Western text has an accent here and there. In Cyrillic, Greek and East Asian code pages whole words are bytes above
    /// 127, and nothing says which page is meant.
    /// </summary>
    public bool AreStraysInRuns => straysInRuns >= LeastStraysInRuns && straysInRuns > StrayBytes / 2;

    /// <summary>Counts the characters that start before a position, and gives where the last one ends.</summary>
    private int CountCharacters(ReadOnlySpan<byte> block, int end)
    {
        var at = 0;
        while (at < end && block[at..end].IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var plain)
        {
            at += plain;
            if (Rune.DecodeFromUtf8(block[at..], out _, out var length) == OperationStatus.Done)
            {
                WideCharacters++;
                at += length;
                continue;
            }

            StrayBytes++;
            if (StrayBytes == 1)
            {
                LineOfFirstStray = lineFeeds + block[..at].Count((byte)'\n') + 1;
            }

            at++;
            straysInRuns += block[at..] is [> 127, ..] or [_, > 127, _, > 127, ..] ? 1 : 0;
        }

        return Math.Max(at, end);
    }

    private void CountLinesAndZeros(ReadOnlySpan<byte> block)
    {
        lineFeeds += block.Count((byte)'\n');
        returns += block.Count((byte)'\r');
        var zero = hasMetZero ? 0 : block.IndexOf((byte)0);
        if (zero >= 0)
        {
            hasMetZero = true;
            HasInnerZero |= block[zero..].ContainsAnyExcept((byte)0);
        }
    }
}
