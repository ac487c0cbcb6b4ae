using System.Text;

namespace Timetabling.Formats.Files;

/// <summary>Reads the few bytes of a UTF-8 file that are not UTF-8 in a code page, as after a paste from an old file.</summary>
internal sealed class StrayByteFallback(Encoding codePage) : DecoderFallback
{
    /// <summary>A broken UTF-8 character has at most three bytes.</summary>
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(codePage);

    /// <summary>Hands the decoder, one at a time, the characters that some stray bytes stand for.</summary>
    private sealed class Characters(Encoding codePage) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = codePage.GetString(bytesUnknown);
            next = 0;
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
            {
                return false;
            }

            next--;
            return true;
        }
    }
}
