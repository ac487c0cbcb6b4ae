using System.Text;
using Timetabling.Model;

namespace Timetabling.Formats.Files;

/// <summary>
/// A file as text: by its byte-order mark, as UTF-8, in the user's encoding, or as Windows-1252. It is never held whole.
/// </summary>
internal sealed class TextFile
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly string path;
    private readonly Func<Stream> open;
    private readonly Encoding encoding;
    private readonly int markLength;

    /// <param name="encodingName">For a file that is not Unicode.</param>
    public TextFile(string path, string? encodingName)
    {
        this.path = path;
        open = InputFile.Opener(path);
        using var stream = open();
        var start = new byte[4];
        var bytesRead = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var (marked, bytesOfMark) = start[..bytesRead] switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };

        markLength = bytesOfMark;
        stream.Position = markLength;
        var census = new ByteCensus(stream, isUtf8Likely: marked is null);
        var given = Named(encodingName);
        Lines = census.Lines;
        if (marked is not null || census.StrayBytes == 0 || given is not null)
        {
            encoding = marked ?? (census.StrayBytes == 0 ? Encoding.UTF8 : given!);
            return;
        }

        var place = $"{path}, line {census.LineOfFirstStray}";
        if (census.HasInnerZero)
        {
            throw NotText(path);
        }

        if (census.AreStraysInRuns)
        {
            throw new InputException(
                $"{place}: the text is neither UTF-8 nor Western European. Save it as UTF-8, or name its encoding, "
                    + "as in --encoding windows-1251."
            );
        }

        Guess = $"{place}: this is not UTF-8, so it is read as Windows-1252. If letters look wrong, give --encoding.";
        encoding =
            census.WideCharacters > census.StrayBytes
                ? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayByteFallback(Western))
                : Western;
    }

    /// <summary>What the user should be told, if the encoding was guessed.</summary>
    public string? Guess { get; }

    public long Lines { get; }

    public static InputException NotText(string path) =>
        new($"{path}: this is not a text file. Save it as plain text, in UTF-8.");

    public PlainTextReader Open()
    {
        var stream = open();
        stream.Position = markLength;
        return new PlainTextReader(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false), path);
    }

    private static Encoding? Named(string? name)
    {
        if (name is null)
        {
            return null;
        }

        bool IsNamed(EncodingInfo known) => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        var found = CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? Encoding.GetEncodings().FirstOrDefault(IsNamed)?.GetEncoding();
        if (found is null)
        {
            throw new InputException(
                $"--encoding cannot be {Phrases.Quote(name)}. Give a name such as windows-1251, shift_jis or gbk."
            );
        }

        return found;
    }
}
