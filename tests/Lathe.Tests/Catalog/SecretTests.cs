using Lathe.Indexer.Catalog.Secrets;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Tests.Catalog;

public sealed class SecretTests
{
    [Theory]
    [InlineData("password PASSWORD passwd user_pwd passwordhash PasswordSalt encrypted_password userpassword user_pass pass pw")]
    [InlineData("hash pw_hash hashed_pin salt password_digest sha256 md5_sum pin pin_code security_answer")]
    [InlineData("token accessToken refreshtoken reset_password_token client_secret otp_secret APIKey api_key apikeys")]
    [InlineData("private_key aws_secret_access_key credentials recovery_codes session_key stripesecretkey")]
    [InlineData("cardnumber card_no CreditCardNumber cc_num cvv cvv2 card_cvc iban ssn social_security_number")]
    [InlineData("radio_psk PreSharedKey imap_pass ldapPass invitation_key unsubscribe_key door_code mfa_seed card_pin")]
    [InlineData("wpa_phrase ipmi_pass passkey magic_link db_creds")]
    [InlineData("kiosk_pin gate_code safe_combination mothers_maiden_name tls_key secret_value api_token_live secret_link")]
    public void These_names_are_secret(string names) =>
        Assert.All(names.Split(' '), name => Assert.True(IsSecret("account", name), name));

    [Theory]
    [InlineData("hashtag hashtags hash_tag secretary token_count tokenizer geohash passenger passport_country compass")]
    [InlineData("mountain_pass pin_color shipping basalt card_type credit_card_id token_type password_changed_at")]
    [InlineData("key value code number name sort_key keyword cardinal author panel passwordexpirydate")]
    [InlineData("postal_code public_key boarding_pass issue_key random_seed token_lifetime session_id map_pin")]
    [InlineData("secret_santa token_url password_reset_subject gpio_pin salt_content digest_day")]
    public void These_names_are_not(string names) =>
        Assert.All(names.Split(' '), name => Assert.False(IsSecret("account", name), name));

    [Theory]
    [InlineData("api_keys", "key", ColumnType.Text, true)]
    [InlineData("authtoken_token", "key", ColumnType.Text, true)]
    [InlineData("secrets", "value", ColumnType.Text, true)]
    [InlineData("cards", "number", ColumnType.Text, true)]
    [InlineData("team_invitations", "code", ColumnType.Text, true)]
    [InlineData("two_factor_devices", "data", ColumnType.Text, true)]
    [InlineData("attachments", "sha256", ColumnType.Text, false)]
    [InlineData("attachments", "password_hash", ColumnType.Text, true)]
    [InlineData("countries", "code", ColumnType.Text, false)]
    [InlineData("api_keys", "title", ColumnType.Text, false)]
    [InlineData("account", "has_password", ColumnType.Boolean, false)]
    [InlineData("account", "pin", ColumnType.Integer, true)]
    [InlineData("recipe", "salt", ColumnType.Decimal, false)]
    [InlineData("call", "input_tokens", ColumnType.Integer, false)]
    public void The_table_and_the_type_decide_a_doubtful_name(string table, string name, ColumnType type, bool isSecret) =>
        Assert.Equal(isSecret, IsSecret(table, name, type));

    [Theory]
    [InlineData("$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA", "password hashes")]
    [InlineData("pbkdf2_sha256$600000$salt$aGFzaGhhc2g=", "password hashes")]
    [InlineData("{SSHA}aGFzaGhhc2hoYXNoaGFzaA==", "password hashes")]
    [InlineData("eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.", "tokens or keys")]
    [InlineData("4242-4242-4242-4242", "card numbers")]
    [InlineData("490154203237518", null)]
    [InlineData("9780000000019", null)]
    [InlineData("$5 for two, or $9 for four", null)]
    [InlineData("0f8fad5b-d9cb-469f-a165-70867728950e", null)]
    public void Values_are_recognized_by_their_form(string value, string? kind) =>
        Assert.Equal(kind, SecretValues.Recognize([value, null, ""]));

    [Fact]
    public void Long_numbers_of_which_a_tenth_pass_the_check_by_chance_are_not_cards() =>
        Assert.Null(SecretValues.Recognize(Enumerable.Range(10, 50).Select(end => $"40000000000000{end}")));

    private static bool IsSecret(string table, string name, ColumnType type = ColumnType.Text) =>
        SecretNames.OfColumn(table, name, type) > SecretKind.Likely;
}
