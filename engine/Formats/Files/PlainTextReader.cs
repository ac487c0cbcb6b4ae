namespace Timetabling.Formats.Files;

/// <summary>Text without the padding that old programs end a file with. It refuses what is not text.</summary>
internal sealed class PlainTextReader(TextReader inner, string path) : TextReader
{
    private const char EndOfDosFile = '\u001A';

    private bool hasMetZero;

    /// <summary>Is told how many characters each read takes, and may throw to stop a parser that would take too many.</summary>
    public Action<int>? OnRead { get; set; }

    public override int Read()
    {
        var one = new char[1];
        return Read(one, 0, 1) == 1 ? one[0] : -1;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        int read,
            kept;
        do
        {
            read = inner.Read(buffer, index, count);
            kept = WithoutPadding(buffer.AsSpan(index, read));
        } while (read > 0 && kept == 0);

        OnRead?.Invoke(kept);
        return kept;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Moves the text to the front of a block, and gives its length.</summary>
    private int WithoutPadding(Span<char> block)
    {
        if (!hasMetZero && !block.ContainsAny('\0', EndOfDosFile))
        {
            return block.Length;
        }

        var kept = 0;
        foreach (var c in block)
        {
            hasMetZero |= c == '\0';
            if (c is not ('\0' or EndOfDosFile))
            {
                if (hasMetZero)
                {
                    throw TextFile.NotText(path);
                }

                block[kept] = c;
                kept++;
            }
        }

        return kept;
    }
}
