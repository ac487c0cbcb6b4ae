using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Timetabling.Model;

namespace Timetabling.Formats.Files;

/// <summary>
/// Turns a file's bytes into text: by its byte-order mark, as UTF-8, in the user's encoding, or as Windows-1252.
/// </summary>
internal static class TextDecoding
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(byte[] bytes, string path, ReadOptions options)
    {
        var (marked, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        var (body, given) = (bytes.AsMemory(mark), Named(options.Encoding));
        var encoding = marked ?? (Utf8.IsValid(body.Span) ? Encoding.UTF8 : given);

        // Old DOS programs end a file with Ctrl+Z.
        var text = (encoding?.GetString(body.Span) ?? Guess(body.Span, path, options)).TrimEnd('\u001A', '\0');
        return text.Contains('\0') ? throw NotText(path) : text;
    }

    private static InputException NotText(string path) =>
        new($"{path}: this is not a text file. Save it as plain text, in UTF-8.");

    private static Encoding? Named(string? name) =>
        name is null
            ? null
            : CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding
                    .GetEncodings()
                    .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?.GetEncoding()
                ?? throw new InputException(
                    $"--encoding cannot be {Phrases.Quote(name)}. Give a name such as windows-1251, shift_jis or gbk."
                );

    /// <summary>
    /// Western text has an accent here and there. In Cyrillic, Greek and East Asian code pages whole words are bytes above
    /// 127, and nothing says which page is meant.
    /// </summary>
    private static string Guess(ReadOnlySpan<byte> bytes, string path, ReadOptions options)
    {
        if (bytes.TrimEnd((byte)0).Contains((byte)0))
        {
            throw NotText(path);
        }

        var mixed = new StringBuilder(bytes.Length);
        var (wide, stray, crowded, firstStray) = (0, 0, 0, 0);
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out var rune, out length) == OperationStatus.Done)
            {
                wide += length > 1 ? 1 : 0;
                _ = length == 1 ? mixed.Append((char)rune.Value) : mixed.Append(rune.ToString());
                continue;
            }

            (length, firstStray) = (1, stray++ == 0 ? at : firstStray);
            crowded += bytes[(at + 1)..] is [> 127, ..] or [_, > 127, _, > 127, ..] ? 1 : 0;
            mixed.Append(Western.GetString(bytes.Slice(at, 1)));
        }

        var place = $"{path}, line {bytes[..firstStray].Count((byte)'\n') + 1}";
        if (crowded >= 3 && 2 * crowded > stray)
        {
            throw new InputException(
                $"{place}: the text is neither UTF-8 nor Western European. Save it as UTF-8, or name its encoding, as in --encoding windows-1251."
            );
        }

        options.Warn?.Invoke(
            $"{place}: this is not UTF-8, so it is read as Windows-1252. If letters look wrong, give --encoding."
        );
        return wide > stray ? mixed.ToString() : Western.GetString(bytes);
    }
}
