<Deck><Cards Quantity="9" Sideboard="false" Name="Mountain"/>
<zone name="side"><card number="1" name="Shock"/></zone></Deck>
